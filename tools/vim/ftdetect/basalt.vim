" The file types of basalt's languages. Vim keeps .bas for its own BASIC, and .ts for TypeScript.
autocmd BufNewFile,BufRead *.dib setfiletype dartmouth
autocmd BufNewFile,BufRead *.db12 setfiletype db12
autocmd BufNewFile,BufRead *.db14 setfiletype db14
autocmd BufNewFile,BufRead *.tiny setfiletype tinyscript
autocmd BufNewFile,BufRead *.nlb,*.nlab setfiletype nlab
