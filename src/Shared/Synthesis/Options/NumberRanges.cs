using System.Globalization;

namespace TexCluster.Synthesis.Options;

/// <summary>Reads lists of whole numbers such as 1-3,5.</summary>
internal static class NumberRanges
{
    /// <returns>Ranges in ascending order that do not overlap, so that a number given twice counts once.</returns>
    public static (ulong First, ulong Last)[] Parse(OptionText text, string example)
    {
        var merged = new List<(ulong First, ulong Last)>();
        var ranges = text.Text.Split(',', ';').Select(part => part.Split('-', '–') switch
        {
            [var one] when Number(one) is { } only => (First: only, Last: only),
            [var from, var to] when Number(from) is { } first && Number(to) is { } last && first <= last =>
                (First: first, Last: last),
            _ => throw text.Refuse($"is not a list of whole numbers and rising ranges. Write it as in {example}."),
        });
        foreach (var range in ranges.Order())
        {
            if (merged is [.., var earlier] && range.First <= earlier.Last)
            {
                merged[^1] = (earlier.First, Math.Max(earlier.Last, range.Last));
            }
            else
            {
                merged.Add(range);
            }
        }

        return [.. merged];
    }

    public static IEnumerable<ulong> Each(IEnumerable<(ulong First, ulong Last)> ranges)
    {
        foreach (var (first, last) in ranges)
        {
            for (var number = first; number < last; number++)
            {
                yield return number;
            }

            yield return last;
        }
    }

    private static ulong? Number(string text) =>
        ulong.TryParse(text.AsSpan().Trim(), NumberStyles.None, CultureInfo.InvariantCulture, out var number)
            ? number
            : null;
}
