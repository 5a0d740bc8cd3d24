namespace TexCluster.Bench.Reporting;

/// <summary>A table that prints each row as it is measured.</summary>
internal sealed class MarkdownTable
{
    private readonly TextWriter writer;

    public MarkdownTable(TextWriter writer, params string[] headings)
    {
        this.writer = writer;
        Row(headings);
        Row([.. headings.Select(_ => "---")]);
    }

    public void Row(params string[] cells) => writer.WriteLine($"| {string.Join(" | ", cells)} |");
}
