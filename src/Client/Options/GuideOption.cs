using System.CommandLine;
using TexCluster.Imaging;

namespace TexCluster.Client.Options;

/// <summary><c>--guide FROM TO</c>, the one option with two values.</summary>
internal sealed class GuideOption : Option<string[]>
{
    public GuideOption()
        : base("--guide")
    {
        HelpName = "FROM TO";
        Description = "Two painted maps: FROM labels the sample's regions by colour, and TO says where they go. "
            + "--size then defaults to TO's.";
        Arity = new ArgumentArity(1, 2);
        AllowMultipleArgumentsPerToken = true;
    }

    public (string From, string To)? Find(ParseResult parsed) => parsed.GetResult(this) switch
    {
        null => null,
        { IdentifierTokenCount: 1, Tokens: [var from, var to] } =>
            (new OptionText(Name, from.Value).ToFile(), new OptionText(Name, to.Value).ToFile()),
        _ => throw new BadInputException(
            $"{Name} takes two maps, the sample's and then the output's. Write {Name} {HelpName} once."),
    };
}
