" Vim syntax file for tinyscript.

if exists('b:current_syntax')
  finish
endif

syn case match
syn iskeyword a-z,A-Z,48-57,_,.,:

syn keyword tinyscriptStatement func subr proc return
syn keyword tinyscriptStatement print nextgroup=tinyscriptText skipwhite
syn keyword tinyscriptConditional if elseif else
syn keyword tinyscriptRepeat while
syn keyword tinyscriptDeclaration var array

syn keyword tinyscriptFunction not bool dsqr printf printf_ printf__
syn keyword tinyscriptFunction list_new list_dup list_cat list_expand list_free list_truncate
syn keyword tinyscriptFunction list_size list_get list_set list_pop list_push list_push_ list_push__

syn match tinyscriptNumber /\<\%(0[xX]\x\+\|\d\+\)/
syn match tinyscriptCharacter /'\%([^\\']\|\\[ntr\\']\)'/
syn region tinyscriptString start=/"/ end=/"\|$/
syn match tinyscriptComment /#.*/ contains=@Spell

" Braces hold code, unless they are an item of print, which they are after `print` or a comma.
syn match tinyscriptComma /,/ nextgroup=tinyscriptText skipwhite
syn region tinyscriptText start=/{/ end=/}/ contained contains=tinyscriptText
syn sync fromstart

hi def link tinyscriptStatement Statement
hi def link tinyscriptConditional Conditional
hi def link tinyscriptRepeat Repeat
hi def link tinyscriptDeclaration Type
hi def link tinyscriptFunction Function
hi def link tinyscriptNumber Number
hi def link tinyscriptCharacter Character
hi def link tinyscriptString String
hi def link tinyscriptText String
hi def link tinyscriptComment Comment

let b:current_syntax = 'tinyscript'
