" Vim syntax file for Dartmouth BASIC: the third edition, dib's extensions and the fourth edition.

if exists('b:current_syntax')
  finish
endif

syn case ignore

" Blanks do not count, as in FORI=1TO9, so a word is matched wherever it stands. Sorting backwards
" tries SINH before SIN.
function! s:Words(group, words) abort
  let pattern = join(reverse(sort(split(a:words))), '\|')
  execute 'syn match' a:group '/\V' . substitute(pattern, 'GO', 'GO \\*', 'g') . '/'
endfunction

" Where two patterns start at one place, the later wins: FNEND and FNORM over FNE and FNO.
syn match dartmouthUserFunction /FN\a/

call s:Words('dartmouthStatement', 'LET IF THEN GOTO GOSUB RETURN ON FOR TO STEP NEXT STOP END')
call s:Words('dartmouthStatement', 'PRINT PAGE INPUT READ RESTORE DIM OPTION BASE MAT CHANGE')
call s:Words('dartmouthStatement', 'DEF FNEND RANDOM RANDOMIZE')
call s:Words('dartmouthOperator', 'NOT MOD AND OR XOR EOR EQV IMP')
call s:Words('dartmouthFunction', 'ABS EXP GAMMA INT LOG PI RND SGN SQR ASC CHR$ TAB')
call s:Words('dartmouthFunction', 'SIN COS TAN COT ASN ACS ATN SINH COSH TANH ASNH ACSH ATNH')
call s:Words('dartmouthFunction', 'ZER CON IDN TRN INV DET NUM DOT RNORM CNORM FNORM')

" The digit of a variable such as A1 is no number.
syn match dartmouthVariable /\a\d/ transparent contains=NONE
syn match dartmouthNumber /\%(\d\+\.\=\d*\|\.\d\+\)\%(E[-+]\=\d\+\)\=/
syn match dartmouthLineNumber /^\s*\d\+/
syn region dartmouthString start=/"/ end=/"\|$/

" The fourth edition's DATA may hold strings without quotation marks, which are no keywords.
syn cluster dartmouthInData contains=dartmouthNumber,dartmouthString,dartmouthComment
syn region dartmouthItems matchgroup=dartmouthData start=/DATA/ end=/$/ contains=@dartmouthInData
syn match dartmouthComment /\%(REM\|'\|^#\).*/ contains=@Spell

hi def link dartmouthStatement Statement
hi def link dartmouthOperator Operator
hi def link dartmouthFunction Function
hi def link dartmouthUserFunction Identifier
hi def link dartmouthNumber Number
hi def link dartmouthLineNumber Special
hi def link dartmouthString String
hi def link dartmouthData Statement
hi def link dartmouthComment Comment

let b:current_syntax = 'dartmouth'
