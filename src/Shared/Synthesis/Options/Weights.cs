using System.Globalization;

namespace TexCluster.Synthesis.Options;

/// <summary>Each input's share of a blend. None is negative, and they sum to 1.</summary>
/// <param name="shares">Already so. <see cref="Of"/> takes any amounts.</param>
internal sealed class Weights(IReadOnlyList<double> shares)
{
    /// <summary>Shares are rounded, so that 7,3 and 0.7,0.3 are the same blend to the last bit.</summary>
    private const int Decimals = 9;


    private const string Form = "Write decimals with a point and put commas between weights, as in 0.7,0.3.";

    public IReadOnlyList<double> Shares => shares;

    /// <summary>The inputs that have a share, in order.</summary>
    public int[] Used => [.. Enumerable.Range(0, shares.Count).Where(input => shares[input] > 0)];

    public static Weights Equal(int inputs) => Of(Array.ConvertAll(new double[inputs], _ => 1.0));

    /// <param name="amounts">Finite, not negative, and not all zero.</param>
    public static Weights Of(params double[] amounts)
    {
        // Scaled first, since the sum of finite numbers need not be finite.
        var (largest, total) = (0.0, 0.0);
        foreach (var amount in amounts)
        {
            largest = Math.Max(largest, amount);
        }

        foreach (var amount in amounts)
        {
            total += amount / largest;
        }

        return new Weights(Array.ConvertAll(amounts, amount => Math.Round(amount / largest / total, Decimals)));
    }

    public static double[] ParseAmounts(OptionText text) => Array.ConvertAll(text.Text.Split(','), word =>
        (text with { Text = word }).ReadNumber()
            ?? throw text.Refuse($"holds '{word}', which is not a number. {Form}"));

    /// <summary>The user's amounts, once they are known to suit so many inputs.</summary>
    public static Weights For(double[] amounts, int inputs)
    {
        var fault = amounts switch
        {
            _ when amounts.Length != inputs =>
                $"has {Counted.Of(amounts.Length, "number")} for {inputs} inputs. Give one for each. {Form}",
            _ when amounts.Any(amount => amount < 0) => "has a negative weight. Use numbers from 0 up.",
            _ => amounts.Any(amount => amount > 0)
                ? null
                : "leaves nothing to mix. Make at least one weight more than 0.",
        };
        return fault is null
            ? Of(amounts)
            : throw new OptionText(JobOptions.Weights, JobOption.Spell(amounts)[0]).Refuse(fault);
    }

    /// <summary>The shares of the <see cref="Used"/> inputs alone.</summary>
    public Weights WithoutZeros() => new([.. shares.Where(share => share > 0)]);

    public override string ToString() =>
        string.Join(',', shares.Select(share => share.ToString("0.####", CultureInfo.InvariantCulture)));
}
