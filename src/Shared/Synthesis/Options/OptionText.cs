using System.Globalization;
using TexCluster.Imaging.Pixels;

namespace TexCluster.Synthesis.Options;

/// <summary>What the user typed after an option, and the values that it can spell.</summary>
/// <param name="Option">A <see cref="JobOption"/>, or the name of an option that is no part of a job.</param>
internal sealed record OptionText(object Option, string Text)
{
    /// <summary>Texture vendors call 2048 pixels 2K.</summary>
    public const int PixelsPerK = 1024;

    private static readonly char[] Times = ['x', 'X', '×'];

    public ulong ToSeed() => ulong.TryParse(Text, NumberStyles.None, CultureInfo.InvariantCulture, out var seed)
        ? seed
        : throw Refuse($"is not a seed. Use a whole number from 0 to {ulong.MaxValue}.");

    public int ToInteger(int minimum, int maximum) => ReadInteger() is { } value && value >= minimum && value <= maximum
        ? value
        : throw Refuse($"is out of range. Use a whole number from {minimum} to {maximum}.");

    public Size ToSize() =>
        ReadSize(Text) ?? throw Refuse("is not a size. Use pixels, such as 1024 or 1920x1080.");

    public Window ToWindow() =>
        Text.Split(',') is [var left, var top, var extent]
        && ReadPixels(left) is { } x && ReadPixels(top) is { } y && ReadSize(extent) is { } size
            ? new Window(x, y, size.Width, size.Height)
            : throw Refuse("is not a window. Use X,Y,WxH in pixels from the top left, such as 512,0,1920x1080.");

    public string ToFile() => Text.Length > 0 ? Text : throw Refuse("is an empty name. Name a file.");

    public string ToFolder() => Text.Length > 0 ? Text : throw Refuse("is an empty name. Name a folder.");

    public Uri ToUrl() => Uri.TryCreate(Text.Trim(), UriKind.Absolute, out var url)
        && url is { Scheme: "http" or "https", PathAndQuery: "/", UserInfo: "" }
            ? url
            : throw Refuse("is not a seed node's URL. Use the one that it printed, such as http://127.0.0.1:7070.");

    public OptionException Refuse(string causeAndRemedy) =>
        new($"{Option} {(Text.Length == 0 ? "''" : Text)} {causeAndRemedy}");

    public double? ReadNumber() =>
        double.TryParse(Text, NumberStyles.Float, CultureInfo.InvariantCulture, out var number)
        && double.IsFinite(number)
            ? number
            : null;

    private int? ReadInteger() =>
        int.TryParse(Text, NumberStyles.AllowLeadingSign, CultureInfo.InvariantCulture, out var value) ? value : null;

    private Size? ReadSize(string text) => text.Split(Times) switch
    {
        [var both] when ReadPixels(both) is { } side => new Size(side, side),
        [var across, var down] when ReadPixels(across) is { } width && ReadPixels(down) is { } height =>
            new Size(width, height),
        _ => null,
    };

    private int? ReadPixels(string text)
    {
        var word = text.Trim();
        var (digits, unit) = word is [.., 'k' or 'K'] ? (word[..^1], PixelsPerK) : (word, 1);
        if (digits is "" || digits.AsSpan().ContainsAnyExceptInRange('0', '9'))
        {
            return null;
        }

        return int.TryParse(digits, NumberStyles.None, CultureInfo.InvariantCulture, out var count)
            && count <= int.MaxValue / unit
            ? count * unit
            : throw Refuse("is too large. Use fewer pixels.");
    }
}
