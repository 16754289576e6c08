/* The headers whose names a generated program must leave alone: those that the runtime includes,
 * and those that a person who takes the C over is likely to add. */
#include <assert.h>
#include <ctype.h>
#include <dirent.h>
#include <dlfcn.h>
#include <errno.h>
#include <fcntl.h>
#include <fenv.h>
#include <float.h>
#include <gmp.h>
#include <inttypes.h>
#include <limits.h>
#include <locale.h>
#include <math.h>
#include <mpfr.h>
#include <poll.h>
#include <pthread.h>
#include <setjmp.h>
#include <signal.h>
#include <stdarg.h>
#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>
#include <sys/auxv.h>
#include <sys/ioctl.h>
#include <sys/mman.h>
#include <sys/resource.h>
#include <sys/stat.h>
#include <sys/statvfs.h>
#include <termios.h>
#include <time.h>
#include <ucontext.h>
#include <unistd.h>
#include <wchar.h>
#include <wctype.h>

/* The C may be compiled elsewhere, so these names are taken whatever this system's headers have.
 * This file is only scanned for names: the types mean nothing. */
/* clang-format off */
#define EACH_PRECISION(name) int name, name##f, name##l;

/* C23 */
EACH_PRECISION(acospi) EACH_PRECISION(asinpi) EACH_PRECISION(atan2pi) EACH_PRECISION(atanpi)
EACH_PRECISION(canonicalize) EACH_PRECISION(compoundn) EACH_PRECISION(cospi) EACH_PRECISION(exp10)
EACH_PRECISION(exp10m1) EACH_PRECISION(exp2m1) EACH_PRECISION(fmaximum) EACH_PRECISION(fmaximum_mag)
EACH_PRECISION(fmaximum_mag_num) EACH_PRECISION(fmaximum_num) EACH_PRECISION(fminimum)
EACH_PRECISION(fminimum_mag) EACH_PRECISION(fminimum_mag_num) EACH_PRECISION(fminimum_num)
EACH_PRECISION(fromfp) EACH_PRECISION(fromfpx) EACH_PRECISION(getpayload) EACH_PRECISION(llogb)
EACH_PRECISION(log10p1) EACH_PRECISION(log2p1) EACH_PRECISION(logp1) EACH_PRECISION(nextdown)
EACH_PRECISION(nextup) EACH_PRECISION(pown) EACH_PRECISION(powr) EACH_PRECISION(rootn)
EACH_PRECISION(roundeven) EACH_PRECISION(rsqrt) EACH_PRECISION(setpayload)
EACH_PRECISION(setpayloadsig) EACH_PRECISION(sinpi) EACH_PRECISION(tanpi) EACH_PRECISION(totalorder)
EACH_PRECISION(totalordermag) EACH_PRECISION(ufromfp) EACH_PRECISION(ufromfpx)
int fadd, faddl, daddl, fsub, fsubl, dsubl, fmul, fmull, dmull, fdiv, fdivl, ddivl, ffma, ffmal,
    dfmal, fsqrt, fsqrtl, dsqrtl, iscanonical, iseqsig, issignaling, issubnormal, iszero, fegetmode,
    fesetmode, fesetexcept, fetestexceptflag, femode_t, strfromd, strfromf, strfroml, free_sized,
    free_aligned_sized, memalignment, memset_explicit, call_once, once_flag, timespec_getres,
    unreachable, nullptr_t;

/* musl and WASI */
int adjtime, asprintf, cuserid, dladdr, dlinfo, dup3, encrypt, execvpe, fgetln, futimes, futimesat,
    getdate, getdate_err, getdents, getitimer, gettimeofday, grantpt, iovec, issetugid, lutimes,
    memalign, mkostemp, mkostemps, optreset, pipe2, posix_close, posix_openpt, ptsname, qsort_r,
    setgroups, setitimer, setkey, settimeofday, sighold, sigignore, sigpause, sigrelse, stime,
    strlcat, strlcpy, strptime, swab, tcgetwinsize, tcsetwinsize, unlockpt, utimes, vasprintf;

/* Windows */
EACH_PRECISION(sincos)
int chgsign, chsize, cwait, environ, eof, execlpe, fcloseall, fgetchar, filelength, flushall,
    fpclass, fpreset, fputchar, ftime, gets, itoa, lltoa, lltow, locking, ltoa, matherr, memicmp,
    mempcpy, onexit, rmtmp, setmode, sopen, spawnl, spawnle, spawnlp, spawnlpe, spawnv, spawnve,
    spawnvp, spawnvpe, strcmpi, stricmp, strlwr, strnicmp, strnset, strrev, strset, strupr, tell,
    ulltoa, ulltow, ultoa, wcsdup, wcsicmp, wcslwr, wcsnicmp, wcsnset, wcsrev, wcsset, wcsupr, wstat,
    wtoll;
/* clang-format on */
