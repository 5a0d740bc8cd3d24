using System.Globalization;
using System.Runtime.CompilerServices;
using TexCluster.Imaging;

namespace TexCluster.Synthesis.Options;

/// <summary>A refusal that holds its options as data, so that each front end can call them by its own names.</summary>
internal sealed class OptionException(OptionSentence sentence) : BadInputException(sentence.In(option => $"{option}"))
{
    /// <summary>The first that it names, which is the one at fault.</summary>
    public JobOption? Option => sentence.Parts.OfType<JobOption>().FirstOrDefault();

    public string In(Func<JobOption, string> naming) => sentence.In(naming);
}

/// <summary>An interpolated string whose parts are kept.</summary>
[InterpolatedStringHandler]
internal readonly struct OptionSentence(int literalLength, int formattedCount)
{
    public List<object?> Parts { get; } = new((2 * formattedCount) + Math.Sign(literalLength));

    public void AppendLiteral(string text) => Parts.Add(text);

    public void AppendFormatted(object? part) => Parts.Add(part);

    public string In(Func<JobOption, string> naming) => string.Concat(Parts.Select(part =>
        part is JobOption option ? naming(option) : Convert.ToString(part, CultureInfo.InvariantCulture)));
}
