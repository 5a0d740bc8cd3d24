using System.Text;
using TexCluster.Client.Batch.Manifests;
using TexCluster.Client.Batch.Planning;
using TexCluster.Imaging;
using TexCluster.Synthesis.Options;
using TexCluster.Tests.Fixtures;

namespace TexCluster.Tests.Client.Batch.Manifests;

public sealed class ManifestTests
{
    private static readonly JobOption[] Options = [.. "method scales exclude role weights no-tile even-light".Split(' ')
        .Select(name => ItemOptions.All.First(option => option.Name == name))];

    private static readonly string[] StoredItems =
    [
        "ground/forêt.png seeds=1-3,5 1024 --even-light",
        "walls/Bricks >walls/old brick 512 2048x1024 --method gmm --scales 3",
        "moss.png sand.png 1024 --even-light --no-tile --weights 0.7,0.3",
    ];

    [Theory]
    [InlineData("csv", "utf-8", false, "\n")]
    [InlineData("toml", "utf-8", false, "\n")]
    [InlineData("csv", "utf-8", true, "\r\n")]
    [InlineData("toml", "utf-8", true, "\r\n")]
    [InlineData("csv", "utf-16", true, "\r")]
    [InlineData("csv", "utf-16", false, "\r\n")]
    [InlineData("toml", "utf-16BE", false, "\n")]
    [InlineData("toml", "utf-32", true, "\n")]
    [InlineData("csv", "latin1", false, "\r\n")]
    public void The_stored_manifests_read_alike_however_saved(string format, string name, bool mark, string newLine)
    {
        var encoding = Encoding.GetEncoding(name);
        var text = Stored(format).ReplaceLineEndings(newLine);
        var manifest = Read(format, [.. mark ? encoding.GetPreamble() : [], .. encoding.GetBytes(text)]);

        Assert.Equal(StoredItems, manifest.Entries.Select(Describe));
        Assert.Equal($"m.{format} line {(format == "csv" ? 3 : 8)}", manifest.Entries[0].Place);
        Assert.Equal(name == "latin1" ? 1 : 0, manifest.Warnings.Count);
    }

    [Theory]
    [InlineData("sep=;\nInput;Size\na,b.png;512", "a,b.png 512")]
    [InlineData("Library, May;;\n;;\n INPUT ;No_Tile;\n\na.png;WAHR;\n;;\n", "a.png --no-tile")]
    [InlineData("Input\tEven Light\tTile\na.png\tx\tno", "a.png --even-light --no-tile")]
    [InlineData("input 1;input 2;weight\na;b;0,7 0,3", "a b --weights 0.7,0.3")]
    [InlineData("input,size,#owner\na, \"64; 32\",Kim\n# b,8\n,,only a remark", "a 64 32")]
    [InlineData("input,size,weights\n12\" tile.png\n[Defaults],64,1;2", "12\" tile.png 64")]
    [InlineData("input,role,exclude\na,n.png=normal; h.png=skip,-m\\k.png",
        "a --exclude ./-m/k.png --role n.png=normal --role h.png=skip")]
    [InlineData("[[Items]]\nInput = \"a|b\\\\c\"\nseed = [1, \"3-4\"]\nsize = 1.000", "a|b/c seeds=1,3-4 1000")]
    [InlineData("items = [{ input = 'a' }]\n[defaults]\nno_tile = true", "a --no-tile")]
    public void An_ordinary_layout_is_read(string text, string item) =>
        Assert.Equal(item, Describe(Assert.Single(Read(text).Entries)));

    [Theory]
    [InlineData("size", "1,024", "1024")]
    [InlineData("size", "1.024", "1024")]
    [InlineData("size", "1\u00a0024", "1024")]
    [InlineData("size", "1024.0", "1024")]
    [InlineData("size", "1.024,00", "1024")]
    [InlineData("size", "1.024E+03", "1024")]
    [InlineData("size", "5,1200E+02", "512")]
    [InlineData("size", "256,512", "256 512")]
    [InlineData("size", "1,920 × 1,080 px", "1920x1080")]
    [InlineData("size", "2K 512x512,256x256", "2048 512x512 256x256")]
    [InlineData("seeds", "1..3; 5", "seeds=1-3,5")]
    [InlineData("seeds", "'1-3", "seeds=1-3")]
    [InlineData("seeds", "1,5", "seeds=1,5")]
    [InlineData("seeds", "7.0", "seeds=7")]
    [InlineData("weights", "0,7;0,3", "--weights 0.7,0.3")]
    [InlineData("weights", "0,7, 0,3", "--weights 0.7,0.3")]
    [InlineData("weights", "70 % 0.3", "--weights 0.7,0.3")]
    [InlineData("weights", "7,3", "--weights 7,3")]
    [InlineData("scales", "3,00", "--scales 3")]
    public void A_formatted_number_keeps_its_value(string column, string cell, string read) =>
        Assert.Equal($"a b {read}", Describe(Read($"input,{column}\na|b,\"{cell}\"").Entries[0]));

    [Theory]
    [InlineData("size", "16,384", "one size or two")]
    [InlineData("size", "1024,5", "not a size")]
    [InlineData("size", "1.02E+03", "rounded")]
    [InlineData("size", "1.024E+02", "not a size")]
    [InlineData("seeds", "03-Jan", "is a date")]
    [InlineData("seeds", "01. Mrz", "is a date")]
    [InlineData("seeds", "1/3/2026", "is a date")]
    [InlineData("seeds", "1,234", "one number or a list")]
    [InlineData("seeds", "1,1", "one number or a list")]
    [InlineData("seeds", "1.23E+15", "rounded")]
    [InlineData("seeds", "5-1", "rising")]
    [InlineData("weights", "0,7", "may mean 0.7")]
    [InlineData("weights", "0,7,0,3", "one for each")]
    [InlineData("no-tile", "perhaps", "true or false")]
    [InlineData("method", "--output", "starts with -")]
    [InlineData("output", "#REF!", "formula")]
    [InlineData("", "5", "no column name")]
    public void A_doubtful_cell_fails_its_row_alone(string column, string cell, string fault)
    {
        var entries = Read($"input,{column}\na|b,\"{cell}\"\nc").Entries;

        Assert.Contains(fault, entries[0].Error);
        Assert.Equal("c", Describe(entries[1]));
    }

    [Fact]
    public void A_windows_path_in_double_quotes_is_not_given_a_line_break() =>
        Assert.Contains("single quotes", Read("[[item]]\ninput = \"a\\new\\tile.png\"").Entries[0].Error);

    [Theory]
    [InlineData("a.png,64\ninput,size\nb.png,64", "line 1: the row stands above")]
    [InlineData("input,seeds,size\na,1,\nb,1-3,50,", "line 3: the row has more cells")]
    public void A_row_that_may_be_misplaced_is_named(string text, string warning) =>
        Assert.Contains(warning, Assert.Single(Read(text).Warnings));

    [Theory]
    [InlineData("title\ninput,methd\na,b", "line 2: 'methd' is not a column. Did you mean 'method'?")]
    [InlineData("imput\na", "no header")]
    [InlineData("input,file\na,b", "second column")]
    [InlineData("size,seeds\n1,2", "no column is called input")]
    [InlineData("input,notes\na,\"two\nlines\"\nb,\"open\nc,d", "line 4: a cell's quotes")]
    [InlineData("input,size\ndefaults,big\na,", "line 2: size 'big'")]
    [InlineData("input\ndefaults\na\ndefaults", "already given on line 2")]
    [InlineData("input\n", "no items")]
    [InlineData("", "no header")]
    [InlineData("input,size\na.png,512\0\n", "damaged")]
    [InlineData("PK\u0003\u0004", "workbook")]
    [InlineData("version = 2\n[[item]]\nnew = 1", "line 1: this is version 2")]
    [InlineData("[[item]]\ninput = 'a'\nsise = 1", "line 3: 'sise' is not a key. Did you mean 'size'?")]
    [InlineData("[[item]]\ninput = 'a'\ninput = 'b'", "line 3: input is given twice")]
    [InlineData("[[item]]\ninput = \"C:\\Users\\a.png\"", "single quotes")]
    [InlineData("[[item]]\ninput = 'a'\nseeds = 1-3", "line 3: this is not TOML")]
    [InlineData("size = 1\n[[item]]", "under [defaults]")]
    public void A_fault_of_the_whole_file_is_refused(string text, string fault) =>
        Assert.Contains(fault, Assert.Throws<BadInputException>(() => Read(text)).Message);

    [Theory]
    [InlineData("[[item]]\nsize = 1\ninput\u00a0= 'a\\b'", "a no-break space (U+00A0) after 'input'")]
    [InlineData("[[item]]\ninput = 'a\u2013b'\u200b # \u00a0", "a zero-width space (U+200B)")]
    [InlineData("[[item]]\n\ufeffinput = 'a'", "a byte order mark (U+FEFF) at its start")]
    [InlineData("[[item]]\ninput = \u201ca\u201d", "Replace the curly quotes")]
    [InlineData("[[item]]\nsize = 1\ninput \uff1d 'a'", "(U+FF1D) after 'input '. Type a plain =.")]
    [InlineData("[[item]]\n'siz\u0435' = 1", "a Cyrillic letter (U+0435) after 'siz'. Type a Latin e.")]
    [InlineData("input,meth\u03bfd\na,b", "a Greek letter (U+03BF)")]
    [InlineData("input\uff0csize\na\uff0c1", "(U+FF0C)")]
    [InlineData("input,size\ndefaults,5\U000e002012\na,", "an invisible character (U+E0020)")]
    [InlineData("input,method\ndefaults,gmm\u200e\na,", "a mark of writing direction (U+200E)")]
    public void A_character_that_cannot_be_told_by_eye_is_named(string text, string name) =>
        Assert.Contains(name, Assert.Throws<BadInputException>(() => Read(text)).Message);

    [Theory]
    [InlineData("input,\u0440\u0430\u0437\u043c\u0435\u0440\na,1")]
    [InlineData("[[item]]\ninput = 'a\u00a0b' c # \u2013")]
    public void A_character_that_is_not_the_fault_is_not_blamed(string text) =>
        Assert.DoesNotContain("U+", Assert.Throws<BadInputException>(() => Read(text)).Message);

    [Fact]
    public void Such_a_character_in_a_path_is_named_only_if_the_file_is_absent()
    {
        using var folder = new ScratchFolder();
        File.WriteAllText(folder.PathOf("a\u202fb.png"), "");
        var content = new MemoryStream([.. "input\na\u202fb.png\nc\u200b.png"u8]);

        var warning = Assert.Single(Manifest.Read(folder.PathOf("m.csv"), content, Options).Warnings);

        Assert.Contains("line 3: 'c\u200b.png' does not exist. It holds a zero-width space", warning);
    }

    [Theory]
    [InlineData("csv", "utf-8", "title\ninput,notes\ndefaults\n# a\n,\"b\nc\"\ninput,notes\n", "a\n", 1_000_008)]
    [InlineData("toml", "utf-16", "", "[[item]]\r\n", 1_000_001)]
    public void One_item_too_many_is_refused_before_the_text_is_held(
        string format, string encoding, string head, string item, int line)
    {
        var text = new StringBuilder(head).Insert(head.Length, item, ManifestDraft.MaxItems + 1).ToString();
        var content = new SkimmedStream(Encoding.GetEncoding(encoding).GetBytes(text + new string('\n', 1 << 20)));

        var refusal = Assert.Throws<BadInputException>(() => Manifest.Read($"m.{format}", content, Options));

        Assert.Contains($"line {line}: a manifest holds at most 1000000 items", refusal.Message);
    }

    [Theory]
    [InlineData("[defaults]\nseeds = [\n1]\n[[item]]\ninput = 'a\\'\n  [[ item ]] # [[ \"\ninput = \"\\\"[\"", 4, 6)]
    [InlineData("notes = '''\n[[item]]'' '''''\n[[item]]\nnotes = \"\"\"\\\"\"\"\n[[item]]\"\"\"\ninput = ''", 3)]
    [InlineData("defaults = { size = 1 }\nitems = [{ input = '{' },\n{ input = ['a'] }]", 2, 3)]
    public void An_outline_finds_the_items_that_the_parser_finds(string text, params int[] lines)
    {
        Assert.Equal(lines, new TomlOutline(new StringReader(text)).ItemLines());
        Assert.Equal(lines.Length, Read(text).Entries.Count);
    }

    [Fact]
    public void A_stray_byte_does_not_garble_the_other_names() => Assert.Contains(
        "line 3", Assert.Throws<BadInputException>(() => Read("csv", [.. "input\nforêt\nf"u8, 0xEA])).Message);

    [Fact]
    public void A_manifest_beyond_a_limit_is_refused()
    {
        using var folder = new ScratchFolder();
        using var large = File.Create(folder.PathOf("m.csv"));
        large.SetLength(ManifestText.MaxBytes + 1);
        var (draft, item) = (new ManifestDraft("m.csv", new Keys(Options)), new Item(1, true));
        Array.ForEach(new int[ManifestDraft.MaxItems], _ => draft.Add(item));

        Assert.Contains("128 MB", Assert.Throws<BadInputException>(() => Manifest.Read("m", large, Options)).Message);
        Assert.Contains("1000000 items", Assert.Throws<BadInputException>(() => draft.Add(item)).Message);
    }

    [Theory]
    [InlineData("csv")]
    [InlineData("toml")]
    public void A_mutated_manifest_is_planned_or_refused(string format)
    {
        var planner = new ItemPlanner("library", new BatchChoices([], null, null, null));
        var fuzzer = new Fuzzer($"manifest {format}", Rounds: 400) { Mutate = Mutations.OfText };

        // A plan is rightly as large as its seeds are many.
        fuzzer.Run([Encoding.UTF8.GetBytes(Stored(format))], bytes => Assert.All(
            Read(format, bytes).Entries.Where(entry => planner.Count(entry) < 1000),
            entry => Assert.NotEmpty(planner.ItemsOf(entry))));
    }

    private static string Stored(string format) =>
        File.ReadAllText(Checkout.PathOf($"tests/TexCluster.Tests/Fixtures/Stored/manifest-1.{format}"));

    private static Manifest Read(string text) =>
        Read(text.Contains(" = ") ? "toml" : "csv", Encoding.UTF8.GetBytes(text));

    private static Manifest Read(string format, byte[] bytes) =>
        Manifest.Read($"m.{format}", new MemoryStream(bytes), Options);

    private static string Describe(ManifestEntry entry)
    {
        string[] words =
        [
            .. entry.Inputs, entry.Output?.Insert(0, ">"), entry.Seeds?.Insert(0, "seeds="), .. entry.Sizes,
            .. entry.Options.Select(option => string.Join(
                ' ', option.Words.DefaultIfEmpty("").Select(word => $"--{option.Name} {word}".Trim()))),
            entry.Error,
        ];
        return string.Join(' ', words.OfType<string>());
    }

    /// <summary>Fails a test that reads it to its end.</summary>
    private sealed class SkimmedStream(byte[] bytes) : MemoryStream(bytes)
    {
        public override int Read(byte[] buffer, int offset, int count) =>
            Position < Length ? base.Read(buffer, offset, count) : throw new InvalidOperationException("All was read.");
    }
}
