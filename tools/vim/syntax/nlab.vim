" Vim syntax file for NLab.

if exists('b:current_syntax')
  finish
endif

syn case match
syn iskeyword a-z,A-Z,48-57,_,-

syn keyword nlabStatement BEGIN SET PRINT ONES RAND READ RMV
syn keyword nlabRepeat LOOP
syn keyword nlabOperator U-NOT U-EIGHTCOUNT B-AND B-OR B-GREATER B-LESS B-EQUALS B-ADD B-TIMES

syn match nlabVariable /\$[A-Z]\>/
syn match nlabNumber /\<\d\+\>/
syn region nlabString start=/"/ end=/"\|$/
syn match nlabComment /#.*/ contains=@Spell

hi def link nlabStatement Statement
hi def link nlabRepeat Repeat
hi def link nlabOperator Operator
hi def link nlabVariable Identifier
hi def link nlabNumber Number
hi def link nlabString String
hi def link nlabComment Comment

let b:current_syntax = 'nlab'
