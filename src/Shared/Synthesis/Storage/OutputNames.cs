using TexCluster.Imaging;

namespace TexCluster.Synthesis.Storage;

/// <summary>The names that a job's outputs have taken, so that none replaces another.</summary>
internal sealed class OutputNames(StringComparer comparer)
{
    private readonly HashSet<string> taken = new(comparer);

    /// <param name="place">The same for all names that lead to one file.</param>
    public void Claim(string name, string place)
    {
        if (!taken.Add(place))
        {
            throw new BadInputException($"two outputs would both be written to {name}. Give them different names.");
        }
    }

    public void Release(string place) => taken.Remove(place);
}
