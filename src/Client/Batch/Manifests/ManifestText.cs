using System.Text;
using System.Text.Unicode;
using TexCluster.Imaging;

namespace TexCluster.Client.Batch.Manifests;

/// <summary>Turns a manifest's bytes into text, in whichever encoding it was saved. Every line ends in \n.</summary>
internal static class ManifestText
{
    /// <summary>Room for the most items at over a hundred characters each.</summary>
    public const int MaxBytes = 128 << 20;

    /// <summary>So much of the start tells the encoding and holds the header.</summary>
    public const int HeadLength = 1 << 18;

    private const int WesternCodePage = 1252;

    /// <summary>UTF-16 has a zero at least this often, even with names in Chinese. A rarer one is damage.</summary>
    private const int BytesPerZero = 16;

    private const char Unreadable = '\uFFFD';

    private const string Remedy = "Save it as CSV UTF-8, or write TOML.";

    public static string Read(Stream content, ManifestDraft draft)
    {
        var bytes = ReadBytes(content, draft.Name);
        if (bytes is [(byte)'P', (byte)'K', 3, 4, ..] or [0xD0, 0xCF, 0x11, 0xE0, ..])
        {
            throw new BadInputException($"{draft.Name} is a workbook or an archive, not text. {Remedy}");
        }

        var text = Decode(bytes, draft);
        return text is null || text.Contains('\0')
            ? throw new BadInputException($"{draft.Name} is not text, or is damaged. {Remedy}")
            : text.TrimStart('\uFEFF').TrimEnd('\u001a').Replace("\r\n", "\n").Replace('\r', '\n');
    }

    /// <summary>
    /// Reads a seekable manifest from its start without holding it. Only ASCII is sure to be right, which is enough
    /// to tell its rows and tables apart.
    /// </summary>
    public static StreamReader Skim(Stream content)
    {
        var head = new byte[HeadLength];
        content.Position = 0;
        var length = content.ReadAtLeast(head, head.Length, throwOnEndOfStream: false);
        content.Position = 0;
        var encoding = Encoding.GetEncoding((Unicode(head.AsSpan(0, length)) ?? Encoding.UTF8).CodePage);
        return new StreamReader(content, encoding, bufferSize: 1 << 16, leaveOpen: true);
    }

    private static ReadOnlySpan<byte> ReadBytes(Stream content, string name)
    {
        using var bytes = new MemoryStream(content.CanSeek && content.Length <= MaxBytes ? (int)content.Length : 0);
        var buffer = new byte[1 << 16];
        for (int count; (count = content.Read(buffer)) > 0;)
        {
            if ((content.CanSeek ? content.Length : bytes.Length + count) > MaxBytes)
            {
                throw new BadInputException($"{name} is over {MaxBytes >> 20} MB, the most for a manifest. Split it.");
            }

            bytes.Write(buffer, 0, count);
        }

        return bytes.GetBuffer().AsSpan(0, (int)bytes.Length);
    }

    private static string? Decode(ReadOnlySpan<byte> bytes, ManifestDraft draft)
    {
        try
        {
            return (Unicode(bytes) ?? Western(bytes, draft)).GetString(bytes);
        }
        catch (DecoderFallbackException)
        {
            return null;
        }
    }

    /// <summary>Without a mark, UTF-16 shows by the zero half of each ASCII character.</summary>
    private static Encoding? Unicode(ReadOnlySpan<byte> bytes) => bytes switch
    {
        [0xFF, 0xFE, 0, 0, ..] => new UTF32Encoding(bigEndian: false, false, throwOnInvalidCharacters: true),
        [0, 0, 0xFE, 0xFF, ..] => new UTF32Encoding(bigEndian: true, false, throwOnInvalidCharacters: true),
        [0xFF, 0xFE, ..] => Utf16(bigEndian: false),
        [0xFE, 0xFF, ..] => Utf16(bigEndian: true),
        _ when bytes.Count((byte)0) * (long)BytesPerZero > bytes.Length =>
            Utf16(bigEndian: bytes.IndexOf((byte)0) % 2 == 0),
        _ when bytes is [0xEF, 0xBB, 0xBF, ..] || Utf8.IsValid(bytes) => new UTF8Encoding(false, true),
        _ => null,
    };

    private static UnicodeEncoding Utf16(bool bigEndian) => new(bigEndian, false, throwOnInvalidBytes: true);

    private static Encoding Western(ReadOnlySpan<byte> bytes, ManifestDraft draft)
    {
        var text = Encoding.UTF8.GetString(bytes);
        var line = text.AsSpan(0, text.IndexOf(Unreadable)).Count('\n') + 1;
        var unreadable = text.AsSpan().Count(Unreadable);
        if (text.Count(character => !char.IsAscii(character)) >= 2 * unreadable)
        {
            throw draft.Refuse(line, $"this line is not UTF-8, though other text in the file is. {Remedy}");
        }

        draft.Warn(line, "this is not Unicode, so it was read as Windows-1252. If names look wrong, save as UTF-8.");
        return CodePagesEncodingProvider.Instance.GetEncoding(WesternCodePage)!;
    }
}
