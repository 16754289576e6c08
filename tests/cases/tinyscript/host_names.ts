# Host functions may have the names of the C library's, or of the standard builtins.
print sleep(1), " ", random, " ", dsqr(5, 2), " ", 2 ** 3 + 1
