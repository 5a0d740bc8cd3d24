using System.Globalization;
using System.Text.RegularExpressions;
using TexCluster.Imaging;
using TexCluster.Synthesis.Options;

namespace TexCluster.Client.Batch.Manifests;

/// <summary>
/// Reads numbers in which a comma may part a list, mark thousands or begin decimals. Where two readings make sense, it
/// returns a fault that names both.
/// </summary>
internal static partial class Numbers
{
    /// <summary>Sides outside these do not make a reading plausible: 1,024 is one size, and 256,512 is two.</summary>
    private const int SmallSide = 16, LargeSide = 65_536;

    private const string SizeForm = "is not a size. Use pixels, such as 1024, 1920x1080 or 512; 1024.";

    /// <summary>Drops the marks of thousands and the zero decimals from a whole number. Other text is kept.</summary>
    public static string Whole(string text) =>
        !IsDigits(text) && Formatted().Match(text) is { Success: true } match ? Digits(match.Groups[1].Value) : text;

    public static string? ReadSizes(string text, List<string> sizes)
    {
        if (IsDigits(text))
        {
            sizes.Add(text);
            return null;
        }

        // 1.024E+03 has all its digits, but 1.02E+03 may be the same size.
        if (Scientific().Match(text) is { Success: true, Groups: [_, var mantissa, var exponent] })
        {
            var (digits, length) = (Digits(mantissa.Value), (int)Side(exponent.Value) + 1);
            return digits.Length < length ? "was rounded by a spreadsheet. Format the column as a plain number."
                : digits.TrimEnd('0').Length > length ? SizeForm
                : ReadSizes(digits[..length], sizes);
        }

        var plain = Times().Replace(Unit().Replace(text, ""), "x");
        var groups = Thousands().Matches(plain);
        if (groups.FirstOrDefault(group => IsOneSide(group) && IsTwoSides(group)) is { } both)
        {
            var (first, second) = (both.Groups[1].Value, both.Groups[3].Value);
            return $"may mean one size or two. Write {first}{second}, or {first}; {second}.";
        }

        plain = Thousands().Replace(plain, group => IsOneSide(group) ? Digits(group.Value) : group.Value);
        var listed = ListMark().Split(ZeroDecimals().Replace(plain, "")).Where(size => size.Length > 0).ToArray();
        foreach (var size in listed)
        {
            var sides = Array.ConvertAll(size.Split('x'), Side);
            if (sides.Length > 2 || sides.Any(side => side < (listed.Length > 1 ? SmallSide : 1)))
            {
                return SizeForm;
            }

            sizes.Add(string.Join('x', sides));
        }

        return listed.Length > 0 ? null : SizeForm;
    }

    public static string? ReadSeeds(string text, bool fromSpreadsheet, List<string> seeds)
    {
        if (fromSpreadsheet && !IsDigits(text) && SpreadsheetFault(text) is { } fault)
        {
            return fault;
        }

        var ranges = IsDigits(text)
            ? text
            : ListMark().Replace(Dash().Replace(ZeroDecimal().Replace(text, ""), "-"), ",");
        try
        {
            NumberRanges.Parse(new OptionText("seeds", ranges), "");
            seeds.Add(ranges);
            return null;
        }
        catch (BadInputException)
        {
            return "is not a list of whole numbers and rising ranges. Write it as in 1-3; 5.";
        }
    }

    public static string? ReadWeights(string text, bool fromSpreadsheet, List<string> weights)
    {
        if (fromSpreadsheet && text.Split(',') is ["0", var decimals] && IsDigits(decimals))
        {
            return $"may mean 0.{decimals}, or 0 and {decimals}. Give one for each input, as in 0.7; 0.3.";
        }

        var parted = WeightMark().Split(text.Replace(" %", "%"));
        foreach (var word in parted.Length > 1 ? parted : text.Split(','))
        {
            var number = word.Replace(',', '.').TrimEnd('%');
            if (!decimal.TryParse(number, NumberStyles.Float, CultureInfo.InvariantCulture, out var weight))
            {
                return "is not a list of numbers. Write it as in 0.7; 0.3.";
            }

            weights.Add((word.EndsWith('%') ? weight / 100 : weight).ToString(CultureInfo.InvariantCulture));
        }

        return null;
    }

    private static string? SpreadsheetFault(string seeds) => seeds switch
    {
        _ when Date().IsMatch(seeds) =>
            "is a date, which is what a spreadsheet makes of a range such as 1-3. Write 1..3, which it leaves alone.",
        _ when seeds.Contains("E+", StringComparison.OrdinalIgnoreCase) =>
            "was rounded by a spreadsheet. Format the column as text, and type the seed again.",
        _ when NumberOrList().IsMatch(seeds) =>
            "may mean one number or a list. Write a number as bare digits, and a list with semicolons, as in 1; 5.",
        _ => null,
    };

    private static bool IsOneSide(Match group) => Side(Digits(group.Value)) <= LargeSide;

    private static bool IsTwoSides(Match group) =>
        group.Groups[2].Value is "," or " " && group.Groups[3].Value[0] != '0'
        && Side(group.Groups[1].Value) >= SmallSide;

    /// <summary>Pixels, or 0 for what is no number.</summary>
    private static long Side(string text)
    {
        var (digits, unit) = text is [.., 'k' or 'K'] ? (text[..^1], OptionText.PixelsPerK) : (text, 1L);
        return int.TryParse(digits, NumberStyles.None, CultureInfo.InvariantCulture, out var count) ? count * unit : 0;
    }

    private static bool IsDigits(string text) => text.Length > 0 && !text.AsSpan().ContainsAnyExceptInRange('0', '9');

    private static string Digits(string text) => string.Concat(text.Where(char.IsAsciiDigit));

    [GeneratedRegex(@"^([1-9][0-9]{0,2}(?:[,.'’\s][0-9]{3})+|[0-9]+)(?:[.,]0{1,2})?$")]
    private static partial Regex Formatted();

    [GeneratedRegex(@"(?<![0-9])([1-9][0-9]{0,2})([,.'’\s])([0-9]{3})(?![0-9])")]
    private static partial Regex Thousands();

    [GeneratedRegex(@"^([1-9][.,][0-9]+)[eE]\+?([0-9]{1,2})$")]
    private static partial Regex Scientific();

    [GeneratedRegex(@"(?<=[0-9])[.,]0+(?![0-9])")]
    private static partial Regex ZeroDecimals();

    /// <summary>Only such as cannot be a list, or a thousand.</summary>
    [GeneratedRegex(@"(?<=^[0-9]+)(?:\.0|[.,]00)$")]
    private static partial Regex ZeroDecimal();

    /// <summary>1,234 and 7,0; and 1,1, which is what a decimal comma leaves of 1,10.</summary>
    [GeneratedRegex(@"^(?:[1-9][0-9]{0,2}(?:[,.\s][0-9]{3})+|[0-9]+,0|([0-9]+),\1)$")]
    private static partial Regex NumberOrList();

    [GeneratedRegex(@"^[0-9]+[-./][0-9]+[-./][0-9]+|^[0-9]+/[0-9]+$|^[0-9]+[-. ]+\p{L}{3}|^\p{L}{3,}\.?[- ][0-9]+$|月")]
    private static partial Regex Date();

    [GeneratedRegex(@"\s*(?:[-–—−…]|\.\.)\s*")]
    private static partial Regex Dash();

    [GeneratedRegex(@"\s*[xX×*]\s*")]
    private static partial Regex Times();

    [GeneratedRegex(@"\s*[pP][xX]")]
    private static partial Regex Unit();

    [GeneratedRegex(@"[\s,;|]+")]
    private static partial Regex ListMark();

    [GeneratedRegex(@"\s*[;|:]\s*|\s*,\s+|\s+,?")]
    private static partial Regex WeightMark();
}
