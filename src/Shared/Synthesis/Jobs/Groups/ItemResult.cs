namespace TexCluster.Synthesis.Jobs.Groups;

/// <summary>What became of a cut.</summary>
/// <param name="Files">Its image, or its maps.</param>
internal sealed record ItemResult(string[] Files, bool Tiles, bool LacksColour, Fact[] Scores)
{
    private const string FilesName = "files", TilesName = "tiles";

    /// <summary>The results of a lot, as a job reports them.</summary>
    public static Fact ToFact(IEnumerable<ItemResult> results) => Fact.ListOf("items", results.Select(result => (Fact[])
    [
        Fact.ListOf(FilesName, result.Files.Select(file => (Fact[])[Fact.Of("file", file)])),
        Fact.Of(TilesName, result.Tiles ? 1 : 0),
        Fact.Of("lacks_colour", result.LacksColour ? 1 : 0),
        .. result.Scores,
    ]));

    public static ItemResult[] FromFact(Fact items) => Array.ConvertAll(items.Items!, item =>
        new ItemResult(Array.ConvertAll(item[0].Items!, file => file[0].Text!), item[1].Number == 1,
            item[2].Number == 1, item[3..]));
}
