using System.CommandLine;
using Ulam.Silo.Terminal;

namespace Ulam.Client.Help;

/// <summary>Scripts that complete words by asking the command, and leave all else to the shell's file names.</summary>
internal static class CompletionCommand
{
    // The parser is given only the command's name, an option and the current word, so the quoting of other words does not matter.
    private const string Candidates = """
        # Given the current word, the one before it and then all before it, prints what may stand there.
        _ulam_candidates() {
          local word=$1 before=$2 ulam=$3 line=${4:+$4 }
          [[ $4 == rng && -n $5 ]] && line+="$5 "
          case $word:$before in
            -*) ;;
            *:--design | *:--allocation | *:--sampler | *:--generator | *:--decimal) line+="$before " ;;
            *:--set | *:--sweep | *:--over) "$ulam" check "$5" | awk '$1 == "input" { print $2 "=" }'; return ;;
            *:--multilevel | *:--extrapolate | *:--resample) "$ulam" check "$5" | awk '$1 == "input" { print $2 }'; return ;;
            *:--tilt | *:--maximize | *:--minimize) "$ulam" check "$5" | awk '$1 == "output" { print $2 }'; return ;;
            *) case $#:$4 in
                 3: | 4:rng | 4:completion) ;;
                 4:examples) "$ulam" examples | awk 'NR > 1 { print $1 }'; return ;;
                 4:status | 4:watch | 4:result | 4:cancel | 4:resume | 4:extend | 4:delete)
                   "$ulam" jobs | awk 'NR > 1 { print $1 }'; return ;;
                 *) return ;;
               esac ;;
          esac
          line+=$word
          "$ulam" "[suggest:${#line}]" "$line" | if [[ $word == -* ]]; then grep -v '^/\|?'; else grep -v '^[-/]'; fi
        }

        """;

    private const string Bash = Candidates + """
        _ulam() {
          local word=${COMP_WORDS[COMP_CWORD]} found
          COMPREPLY=()
          while read -r found; do
            [[ $found == "$word"* ]] && COMPREPLY+=("$found")
          done < <(_ulam_candidates "$word" "${COMP_WORDS[COMP_CWORD - 1]}" "${COMP_WORDS[@]:0:COMP_CWORD}" 2> /dev/null)
          [[ $COMPREPLY == *= ]] && compopt -o nospace 2> /dev/null
          return 0
        }
        complete -o default -F _ulam ulam
        """;

    private const string Zsh = Candidates + """
        (( $+functions[compdef] )) || { autoload -Uz compinit && compinit }
        _ulam() {
          local -a found=(${(f)"$(_ulam_candidates "$PREFIX" "$words[CURRENT - 1]" "${(@Q)words[1,CURRENT - 1]}" 2> /dev/null)"})
          if [[ $found[1] == *= ]]; then compadd -S '' -a found; else compadd -a found || { compset -P '*='; _files }; fi
        }
        compdef _ulam ulam
        """;

    private static readonly Argument<string> Shell = new("SHELL") { Description = "bash or zsh." };

    public static Command Define()
    {
        Shell.CompletionSources.Add("bash", "zsh");
        var command = new Command("completion", "Print a completion script, to load with: source <(ulam completion bash)") { Shell };
        command.SetAction(line => Console.WriteLine(line.GetRequiredValue(Shell) switch
        {
            "bash" => Bash,
            "zsh" => Zsh,
            var other => throw new CommandException($"there is no completion for '{other}', only for bash and zsh"),
        }));
        return command;
    }
}
