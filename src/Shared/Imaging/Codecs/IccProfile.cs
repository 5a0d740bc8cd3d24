namespace TexCluster.Imaging.Codecs;

/// <summary>Decides whether an ICC profile can stay with some samples. Profiles are carried, never applied.</summary>
internal static class IccProfile
{
    /// <summary>What JPEG's 255 segments hold, so that any profile which was read can be written.</summary>
    public const int MaxBytes = 255 * 65_519;

    private const int SpaceOffset = 16;
    private const int SignatureOffset = 36;

    /// <summary>Whether there is a profile, and its header names no colour space other than the samples'.</summary>
    public static bool Suits(ReadOnlySpan<byte> profile, int colourChannels)
    {
        var hasHeader = profile.Length > SignatureOffset && profile[SignatureOffset..].StartsWith("acsp"u8);
        return profile.Length is > 0 and <= MaxBytes
            && (!hasHeader || profile[SpaceOffset..].StartsWith(colourChannels == 1 ? "GRAY"u8 : "RGB "u8));
    }

    /// <summary>Gives a file its profile, or a warning that says why it is left out.</summary>
    /// <param name="profile">Empty where the file has none, and null where it could not be unpacked.</param>
    public static ImageFile Attach(string name, ImageFile file, byte[]? profile)
    {
        if (profile is [] || Suits(profile, file.Image.Format.ColourChannels))
        {
            return file with { Profile = profile! };
        }

        var cause = profile is null || profile.Length > MaxBytes
            ? $"is damaged, or longer than {MaxBytes} bytes"
            : $"does not describe the {file.Image.Format} samples that were read";
        return file with { Warnings = [.. file.Warnings, $"{name} has an ICC profile that {cause}. It is left out."] };
    }
}
