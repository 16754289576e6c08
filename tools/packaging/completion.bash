# Completion for basalt and dib. The options are those that the command's own help lists.

_basalt() {
    local command=$1 word=$2 previous=$3 choices=
    [[ $previous == = ]] && previous=${COMP_WORDS[COMP_CWORD - 2]}
    [[ $word == = ]] && word=
    case $previous in
    --dialect) choices='basic dartmouth dartmouth4 ecma55 msbasic gwbasic db12 db14 tinyscript nlab' ;;
    --seed | --codepage | --builtin | --operator) return ;;
    *)
        if [[ $word == -* ]]; then
            choices=$("$command" --help | grep -oE '^  (-[[:alpha:]], )?--?[[:alpha:]]+' | tr , ' ')
        elif [[ $COMP_CWORD -eq 1 && ${command##*/} != dib ]]; then
            choices='run emit build check list'
        fi
        ;;
    esac
    mapfile -t COMPREPLY < <(compgen -W "$choices" -- "$word")
    if [[ $previous != --dialect && $word != -* ]]; then
        compopt -o filenames 2>/dev/null
        mapfile -t -O "${#COMPREPLY[@]}" COMPREPLY < <(compgen -f -- "$word")
    fi
}

complete -F _basalt basalt dib
