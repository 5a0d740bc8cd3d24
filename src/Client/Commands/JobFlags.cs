using System.CommandLine;
using System.CommandLine.Parsing;
using TexCluster.Client.Options;
using TexCluster.Imaging;
using TexCluster.Synthesis.Jobs.Specs;
using TexCluster.Synthesis.Options;

namespace TexCluster.Client.Commands;

/// <summary>Adds a job's options to a command line, and gives back the words that each was given.</summary>
internal sealed class JobFlags
{
    private readonly CommandWithExample command;
    private readonly List<(JobOption Option, Symbol Symbol)> symbols = [];

    public JobFlags(CommandWithExample command, JobCommand kind, IEnumerable<JobOption> options)
    {
        this.command = command;
        foreach (var option in options)
        {
            var help = kind.HelpOf(option).ReplaceLineEndings();
            if (option.IsPositional)
            {
                command.Add(ArgumentOf(option, help));
                symbols.Add((option, command.Arguments[^1]));
            }
            else
            {
                command.Add(FlagOf(option, help));
                symbols.Add((option, command.Options[^1]));
            }
        }
    }

    public OptionWords[] Read(ParseResult parsed)
    {
        var given = new List<OptionWords>();
        foreach (var (option, symbol) in symbols)
        {
            if (parsed.GetResult(symbol) is { } result and not OptionResult { Implicit: true })
            {
                given.Add(new OptionWords(option.Name, [.. result.Tokens.Select(token => token.Value)]));
            }
            else if (option.IsRequired)
            {
                var flag = symbol is OutputOption ? "-o" : $"{option}";
                throw new BadInputException(
                    $"{command.Name} needs {flag} {option.ValueName}, as in: {command.Example}");
            }

            // Such an option takes every word up to the next known one, and so would take a misspelt one for a file.
            var takesManyWords = option is { Kind: OptionKind.Inputs, IsPositional: false };
            if (takesManyWords && given is [.., var last] && last.Name == option.Name
                && Array.Find(last.Words, name => name is ['-', _, ..]) is { } unknown)
            {
                throw new BadInputException(
                    $"{unknown} is not an option of {command.Name}. See '{command.FullName} --help'.");
            }
        }

        return [.. given];
    }

    private static Argument ArgumentOf(JobOption option, string help) => option.Kind == OptionKind.Inputs
        ? new Argument<string[]>(option.ValueName) { Description = help, Arity = ArgumentArity.OneOrMore }
        : new FileArgument(option.ValueName, help);

    private static Option FlagOf(JobOption option, string help) => option.Kind switch
    {
        OptionKind.Flag => new Flag($"{option}", help),
        _ when option.Name == JobOptions.Output.Name => new OutputOption(option.ValueName, option.Help),
        OptionKind.Inputs or OptionKind.Texts => new Option<string[]>($"{option}")
        {
            HelpName = option.ValueName,
            Description = help,

            // A list of a fixed length ends by itself, so that a file given by position may follow it.
            Arity = option.Minimum == option.Maximum && option.Maximum > 0
                ? new ArgumentArity(1, (int)option.Maximum)
                : ArgumentArity.OneOrMore,
            AllowMultipleArgumentsPerToken = option.Kind == OptionKind.Inputs,
        },
        _ => new TextOption($"{option}", option.ValueName, help),
    };
}
