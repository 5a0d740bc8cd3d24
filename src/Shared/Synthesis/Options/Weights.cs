using System.Globalization;
using TexCluster.Imaging;

namespace TexCluster.Synthesis.Options;

/// <summary>Each input's share of a blend. None is negative, and they sum to 1.</summary>
/// <param name="shares">Already so. <see cref="Of"/> takes any amounts.</param>
internal sealed class Weights(IReadOnlyList<double> shares)
{
    /// <summary>Shares are rounded, so that 7,3 and 0.7,0.3 are the same blend to the last bit.</summary>
    private const int Decimals = 9;


    public IReadOnlyList<double> Shares => shares;

    /// <summary>The inputs that have a share, in order.</summary>
    public int[] Used => [.. Enumerable.Range(0, shares.Count).Where(input => shares[input] > 0)];

    public static Weights Equal(int inputs) => Of([.. Enumerable.Repeat(1.0, inputs)]);

    /// <param name="amounts">Finite, not negative, and not all zero.</param>
    public static Weights Of(params double[] amounts)
    {
        // Scaled first, since the sum of finite numbers need not be finite.
        var largest = amounts.Max();
        var total = amounts.Sum(amount => amount / largest);
        return new Weights([.. amounts.Select(amount => Math.Round(amount / largest / total, Decimals))]);
    }

    /// <summary>Reads the value of <c>--weights</c>.</summary>
    public static Weights Parse(string text, int inputs)
    {
        var example = string.Join(',', Enumerable.Repeat("0.3", Math.Max(0, inputs - 1)).Prepend("0.7"));
        var form = $"Write decimals with a point and put commas between weights, as in {example}.";
        BadInputException Refuse(string fault) => new($"--weights {(text.Length == 0 ? "''" : text)} {fault}");

        var amounts = text.Split(',')
            .Select(word => ReadNumber(word) ?? throw Refuse($"holds '{word}', which is not a number. {form}"))
            .ToArray();
        if (amounts.Length != inputs)
        {
            var counted = Counted.Of(amounts.Length, "number");
            throw Refuse($"has {counted} for {inputs} inputs. Give one for each. {form}");
        }

        if (amounts.Any(amount => amount < 0))
        {
            throw Refuse("has a negative weight. Use numbers from 0 up.");
        }

        return amounts.Any(amount => amount > 0)
            ? Of(amounts)
            : throw Refuse("leaves nothing to mix. Make at least one weight more than 0.");
    }

    /// <summary>The shares of the <see cref="Used"/> inputs alone.</summary>
    public Weights WithoutZeros() => new([.. shares.Where(share => share > 0)]);

    public override string ToString() =>
        string.Join(',', shares.Select(share => share.ToString("0.####", CultureInfo.InvariantCulture)));

    private static double? ReadNumber(string word) =>
        double.TryParse(word, NumberStyles.Float, CultureInfo.InvariantCulture, out var number)
        && double.IsFinite(number)
            ? number
            : null;
}
