namespace TexCluster.Synthesis.Storage;

/// <summary>A job's warnings from any thread, each once, in the order in which they first came.</summary>
internal sealed class JobWarnings
{
    private readonly List<string> sentences = [];

    public void Add(string sentence)
    {
        lock (sentences)
        {
            if (!sentences.Contains(sentence))
            {
                sentences.Add(sentence);
            }
        }
    }

    public string[] ToArray()
    {
        lock (sentences)
        {
            return [.. sentences];
        }
    }
}
