using System.CommandLine;
using System.CommandLine.Parsing;
using TexCluster.Imaging;

namespace TexCluster.Client.Commands;

/// <summary>Words the parser's objections as one line with a remedy.</summary>
internal static class Usage
{
    /// <summary>The command to run, once its arguments are known to have the right shape.</summary>
    public static RunnableCommand Check(ParseResult parsed)
    {
        var command = (CommandWithExample)parsed.CommandResult.Command;
        if (command is not RunnableCommand runnable)
        {
            throw new BadInputException(DescribeMissingCommand(parsed, command));
        }

        return FindFault(parsed, runnable) is { } fault ? throw new BadInputException(fault) : runnable;
    }

    private static string DescribeMissingCommand(ParseResult parsed, CommandWithExample group)
    {
        var fault = parsed.UnmatchedTokens is [var word, ..] ? $"'{word}' is not a command" : "the command is missing";
        var names = string.Join(", ", group.Subcommands.Select(command => command.Name));
        return $"{fault}. Use one of {names}, as in: {group.Example}";
    }

    private static string? FindFault(ParseResult parsed, RunnableCommand command)
    {
        if (FindUnknownOption(parsed) is { } unknown)
        {
            return $"{unknown} is not an option of {command.Name}. See '{command.FullName} --help'.";
        }

        if (parsed.UnmatchedTokens is [var extra, ..])
        {
            return $"{command.Name} did not expect '{extra}'. Quote names that hold spaces, and follow this form: "
                + command.Example;
        }

        return parsed.Errors is [var error, ..] ? Describe(error, command) : null;
    }

    /// <summary>The parser would take a misspelt option for a file's name. Only after <c>--</c> is it one.</summary>
    private static string? FindUnknownOption(ParseResult parsed)
    {
        var files = parsed.CommandResult.Children.OfType<ArgumentResult>().SelectMany(file => file.Tokens).ToList();
        return parsed.Tokens
            .TakeWhile(token => token.Type != TokenType.DoubleDash)
            .Where(token => token.Type == TokenType.Argument && token.Value is ['-', _, ..])
            .FirstOrDefault(token => files.Contains(token) || parsed.UnmatchedTokens.Contains(token.Value))
            ?.Value;
    }

    private static string Describe(ParseError error, RunnableCommand command) => error.SymbolResult switch
    {
        OptionResult { IdentifierTokenCount: > 1 } result =>
            $"{result.Option.Name} is given more than once. Keep one.",
        OptionResult { Tokens.Count: 0 } result =>
            $"{result.Option.Name} needs a value. Write {result.Option.Name} {result.Option.HelpName}.",
        ArgumentResult { Parent: CommandResult, Tokens.Count: 0 } result =>
            $"{command.Name} needs {result.Argument.Name}, as in: {command.Example}",
        _ => $"{error.Message} See '{command.FullName} --help'.",
    };
}
