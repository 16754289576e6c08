" Vim syntax file for DUMBBASIC 12.

if exists('b:current_syntax')
  finish
endif

syn case match

syn keyword db12Statement call return end break continue redim print write input read
syn keyword db12Statement goto color bsave bload run
syn keyword db12Conditional if then else fi select case
syn keyword db12Repeat while wend until repeat do loop for to downto step next
syn keyword db12Operator and or not
syn keyword db12Declaration dim

syn match db12Local /\<[A-TW-Z]\>/
syn match db12Label /:\s*\h\w*\s*:/
syn match db12Number /\<\d\+\|@D\d\+\|@H\x\+\|@O\o\+\|@B[01]\+/
syn match db12Continuation /\\$/
syn region db12String start=/\z(["']\)/ end=/\z1\|$/

syn match db12Comment /\%(;\|^#\).*/ contains=@Spell
syn region db12Comment start=/{/ end=/}/ contains=@Spell
syn region db12Comment start=/(\*/ end=/\*)/ contains=@Spell
syn sync fromstart

hi def link db12Statement Statement
hi def link db12Conditional Conditional
hi def link db12Repeat Repeat
hi def link db12Operator Operator
hi def link db12Declaration Type
hi def link db12Local Identifier
hi def link db12Label Label
hi def link db12Number Number
hi def link db12String String
hi def link db12Continuation Special
hi def link db12Comment Comment

let b:current_syntax = 'db12'
