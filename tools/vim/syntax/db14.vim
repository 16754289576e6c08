" Vim syntax file for DUMBBASIC 14.

if exists('b:current_syntax')
  finish
endif

syn case match

syn keyword db14Statement function declare call tailcall return end break continue
syn keyword db14Conditional if then else fi select case
syn keyword db14Repeat do loop while until for to downto step next
syn keyword db14Operator and or not
syn keyword db14Declaration const dim static

syn keyword db14Function sin cos tan asin acos atan atan2 sincos sinh cosh tanh asinh acosh atanh
syn keyword db14Function log log10 log1p exp exp10 expm1 pow sqr sqrt cubrt hypot
syn keyword db14Function erf erfc gamma lngamma lgamma floor ceil trunc away round roundeven frac
syn keyword db14Function sign neg copysign mac pi rand prec reprec isnan isinf
syn keyword db14Function getround setround getrnd setrnd getflags setflags
syn keyword db14Function str val len asc chr ucase lcase ltrim rtrim leftstr rightstr midstr
syn keyword db14Function spacestr stringstr eolstr date time isstr isval isarray isnull
syn keyword db14Function alloc size resize print instr inchr die

syn match db14Label /:\s*\h\w*\s*:/
syn match db14Number /\%(\<\d\+\%([.,]\d*\)\=\|[.,]\d\+\)\%([Ee][-+]\=\d\+\)\=\|@Inf@\|@NaN@/
syn match db14Continuation /\\$/
syn region db14String start=/\z(["']\)/ end=/\z1\|$/

syn match db14Comment +\%(//\|^#\).*+ contains=@Spell
syn region db14Comment start=/(\*/ end=/\*)/ contains=@Spell
syn sync fromstart

hi def link db14Statement Statement
hi def link db14Conditional Conditional
hi def link db14Repeat Repeat
hi def link db14Operator Operator
hi def link db14Declaration Type
hi def link db14Function Function
hi def link db14Label Label
hi def link db14Number Number
hi def link db14String String
hi def link db14Continuation Special
hi def link db14Comment Comment

let b:current_syntax = 'db14'
