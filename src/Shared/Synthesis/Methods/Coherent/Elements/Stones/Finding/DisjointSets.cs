namespace TexCluster.Synthesis.Methods.Coherent.Elements.Stones.Finding;

/// <summary>Union-find on the numbers from 0.</summary>
internal sealed class DisjointSets
{
    private readonly int[] parents;

    public DisjointSets(int count)
    {
        parents = new int[count];
        for (var i = 0; i < count; i++)
        {
            parents[i] = i;
        }
    }

    public int RootOf(int member)
    {
        while (parents[member] != member)
        {
            member = parents[member] = parents[parents[member]];
        }

        return member;
    }

    /// <summary>The first's root becomes that of both.</summary>
    public void Join(int first, int second) => parents[RootOf(second)] = RootOf(first);
}
