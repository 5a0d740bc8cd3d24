using System.CommandLine;
using TexCluster.Synthesis.Options;

namespace TexCluster.Client.Options;

/// <summary>
/// An option whose value is left as text for <see cref="OptionText"/>. Typed options would word their own errors, and
/// each would be compiled afresh at every start.
/// </summary>
internal class TextOption : Option<string>
{
    public TextOption(string name, string valueName, string description)
        : base(name)
    {
        HelpName = valueName;
        Description = description;
    }

    /// <summary>An environment variable's value, or null where it is unset or empty.</summary>
    public static OptionText? FromEnvironment(string variable) =>
        Environment.GetEnvironmentVariable(variable) is { Length: > 0 } text ? new OptionText(variable, text) : null;

    /// <summary>The value as it was typed, or null where the option was not given.</summary>
    public OptionText? Find(ParseResult parsed) =>
        parsed.GetResult(this) is { Tokens: [var token] } ? new OptionText(Name, token.Value) : null;
}
