using System.CommandLine;
using Ulam.Silo.CommandLine;

namespace Ulam.Client.Commands;

/// <summary>Scripts that complete commands and options by asking the parser, and leave all else to the shell's file names.</summary>
internal static class CompletionCommand
{
    // Only the command's name and the current word are passed on, so the shell's quoting of the other words does not matter.
    private const string Bash = """
        _ulam() {
          local word=${COMP_WORDS[COMP_CWORD]} line=
          COMPREPLY=()
          ((COMP_CWORD > 1)) && line="${COMP_WORDS[1]} "
          ((COMP_CWORD > 2)) && [[ $line == "rng " ]] && line+="${COMP_WORDS[2]} "
          [[ $word == -* || -z $line || $line == "rng " || $line == "completion " ]] || return 0
          line+=$word
          local found
          for found in $("${COMP_WORDS[0]}" "[suggest:${#line}]" "$line" 2> /dev/null | grep -v '^/\|?'); do
            [[ $found == "$word"* && ($word == -* || $found != -*) ]] && COMPREPLY+=("$found")
          done
          return 0
        }
        complete -o default -F _ulam ulam
        """;

    private const string Zsh = """
        (( $+functions[compdef] )) || { autoload -Uz compinit && compinit }
        _ulam() {
          local line=
          ((CURRENT > 2)) && line="$words[2] "
          ((CURRENT > 3)) && [[ $line == "rng " ]] && line+="$words[3] "
          [[ $PREFIX == -* || -z $line || $line == "rng " || $line == "completion " ]] || { _files; return }
          line+=$PREFIX
          local -a found=(${(f)"$($words[1] "[suggest:${#line}]" "$line" 2> /dev/null)"})
          [[ $PREFIX == -* ]] || found=(${found:#[-/]*})
          compadd -a found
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
