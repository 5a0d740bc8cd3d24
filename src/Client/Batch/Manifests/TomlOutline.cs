namespace TexCluster.Client.Batch.Manifests;

/// <summary>Finds a TOML manifest's items as it streams by. The parser could, but only in the whole text.</summary>
internal sealed class TomlOutline(TextReader text)
{
    private int line = 1;

    /// <summary>The line of each [[heading]], and of each { } directly in a list: a sound manifest's items.</summary>
    public IEnumerable<int> ItemLines()
    {
        var (depth, startsLine) = (0, true);
        for (int next; (next = Read()) >= 0; startsLine = next == '\n' || (startsLine && next is ' ' or '\t'))
        {
            if ((next == '[' && depth == 0 && startsLine && text.Peek() == '[') || (next == '{' && depth == 1))
            {
                yield return line;
            }

            depth += next is '[' or '{' ? 1 : next is ']' or '}' ? -1 : 0;
            if (next is '"' or '\'')
            {
                SkipString(next);
            }

            while (next == '#' && text.Peek() is not ('\n' or '\r' or -1))
            {
                Read();
            }
        }
    }

    /// <summary>Gives every end of a line as \n.</summary>
    private int Read()
    {
        var next = text.Read();
        if (next == '\r' && text.Peek() == '\n')
        {
            text.Read();
        }

        line += next is '\r' or '\n' ? 1 : 0;
        return next == '\r' ? '\n' : next;
    }

    /// <summary>One quote opens a string and three a long one. Two are an empty string.</summary>
    private void SkipString(int quote)
    {
        var opening = CountQuotes(quote, most: 3);
        while (opening != 2 && Read() is >= 0 and var next)
        {
            if (next == '\\' && quote == '"')
            {
                Read();
            }
            else if (next == quote && (opening == 1 || CountQuotes(quote, most: 5) >= 3))
            {
                return;
            }
        }
    }

    /// <summary>Counts one that has been read, and takes those that follow it.</summary>
    private int CountQuotes(int quote, int most)
    {
        var count = 1;
        for (; count < most && text.Peek() == quote; count++)
        {
            Read();
        }

        return count;
    }
}
