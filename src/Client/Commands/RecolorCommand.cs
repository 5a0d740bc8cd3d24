using System.CommandLine;
using TexCluster.Client.Options;
using TexCluster.Imaging;
using TexCluster.Synthesis.Jobs;
using TexCluster.Synthesis.Options;

namespace TexCluster.Client.Commands;

internal sealed class RecolorCommand : JobCommand
{
    private readonly FileArgument image = new("IMAGE", "The picture to recolour.");

    private readonly Option<string[]> like = new("--like")
    {
        HelpName = "REFERENCE",
        Description = $"1 to {RecolourJob.MaxReferences} images whose colours it takes. Required.",
        Arity = ArgumentArity.OneOrMore,
        AllowMultipleArgumentsPerToken = true,
    };

    private readonly OutputOption output = new("OUT", WritingOptions.Picture);
    private readonly WritingOptions writing = new();

    private readonly TextOption weights =
        new("--weights", "W,W", "Each reference's share, such as 0.7,0.3 or 2,1,1. Default: equal shares.");

    public RecolorCommand()
        : base(
            "recolor",
            "Give a picture the colours of one or more others.",
            "texcluster recolor street.jpg --like sunset.jpg -o evening.png")
    {
        Add(image);
        Add(like);
        Add(output);
        Add(weights);
        Add(writing.Depth);
        Running.AddTo(this);
    }

    public override IJob CreateJob(ParseResult parsed)
    {
        var references = ReadReferences(parsed);
        var shares = weights.Find(parsed) is { } given
            ? Weights.Parse(given.Text, references.Length)
            : Weights.Equal(references.Length);
        return new RecolourJob(image.Read(parsed), references, output.Read(parsed), shares)
        {
            Writing = writing.Read(parsed),
        };
    }

    private string[] ReadReferences(ParseResult parsed)
    {
        string[] names = [.. parsed.GetResult(like)?.Tokens.Select(token => token.Value) ?? []];
        if (names is [] || names.Contains(""))
        {
            throw new BadInputException($"recolor needs --like REFERENCE, as in: {Example}");
        }

        // --like takes every word up to the next known option, and so would take a misspelt one for a file.
        if (Array.Find(names, name => name is ['-', _, ..]) is { } unknown)
        {
            throw new BadInputException($"{unknown} is not an option of recolor. See '{FullName} --help'.");
        }

        return names.Length <= RecolourJob.MaxReferences
            ? names
            : throw new BadInputException(
                $"--like names {names.Length} images. Use at most {RecolourJob.MaxReferences}.");
    }
}
