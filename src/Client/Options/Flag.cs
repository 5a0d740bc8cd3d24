using System.CommandLine;

namespace TexCluster.Client.Options;

/// <summary>An option with no value.</summary>
internal sealed class Flag : Option<bool>
{
    public Flag(string name, string description)
        : base(name)
    {
        Description = description;
        Arity = ArgumentArity.Zero;
    }

    public bool IsSet(ParseResult parsed) => parsed.GetResult(this) is { Implicit: false };
}
