using TexCluster.Imaging.Files;
using TexCluster.Synthesis.Materials;

namespace TexCluster.Client.Batch.Sheet;

/// <summary>Writes what a batch made as a page, as JSON and as CSV. The same entries give the same bytes.</summary>
internal static class ContactSheet
{
    /// <summary>Where the page takes its data.</summary>
    private static ReadOnlySpan<byte> Slot => "{{items}}"u8;

    public static void Write(string folder, IReadOnlyList<SheetEntry> entries, IReadOnlyList<LeftOut>? left = null)
    {
        using var page = AtomicFile.Create(Path.Combine(folder, "index.html"));
        using var json = AtomicFile.Create(Path.Combine(folder, "index.json"));
        using var csv = AtomicFile.Create(Path.Combine(folder, "index.csv"));
        SheetJson.Write(json.Stream, entries, left ?? []);
        SheetCsv.Write(csv.Stream, entries);
        json.Commit();
        csv.Commit();

        // A page opened from a disk may not fetch the file beside it, so it holds a copy.
        var template = Template().AsSpan();
        var slot = template.IndexOf(Slot);
        page.Stream.Write(template[..slot]);
        SheetJson.Write(page.Stream, entries, left ?? []);
        page.Stream.Write(template[(slot + Slot.Length)..]);
        page.Commit();
    }

    private static byte[] Template()
    {
        using var resource = typeof(ContactSheet).Assembly.GetManifestResourceStream("sheet.html")!;
        var bytes = new byte[resource.Length];
        resource.ReadExactly(bytes);
        return bytes;
    }
}
