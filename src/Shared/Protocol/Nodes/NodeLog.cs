using System.Globalization;
using System.Text.Encodings.Web;
using TexCluster.Imaging.Files;

namespace TexCluster.Protocol.Nodes;

/// <summary>A node's log: one line for each event, as <c>key=value</c> pairs.</summary>
internal sealed class NodeLog(TextWriter output, string node)
{
    public void Write(string what, params (string Key, object? Value)[] details)
    {
        (string Key, object? Value)[] pairs =
        [
            ("time", DateTime.UtcNow.ToString("yyyy-MM-ddTHH:mm:ss.fffZ", CultureInfo.InvariantCulture)),
            ("node", node),
            ("event", what),
            .. details,
        ];
        var line = string.Join(' ', pairs.Where(pair => pair.Value is not null).Select(Format));
        try
        {
            output.WriteLine(line);
        }
        catch (Exception failure) when (failure is IOException or ObjectDisposedException
            || FileTooLargeException.IsCause(failure))
        {
            // A full or closed log is no reason to stop working.
        }
    }

    /// <summary>A value may hold a user's text, which must not be able to start a line or a pair of its own.</summary>
    private static string Format((string Key, object? Value) pair)
    {
        var text = Convert.ToString(pair.Value, CultureInfo.InvariantCulture)!;
        return text.Length > 0 && text.All(letter => letter is > ' ' and < '\x7f' and not ('"' or '=' or '\\'))
            ? $"{pair.Key}={text}"
            : $"{pair.Key}=\"{JavaScriptEncoder.UnsafeRelaxedJsonEscaping.Encode(text)}\"";
    }
}
