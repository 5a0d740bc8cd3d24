using TexCluster.Imaging.Pixels;
using TexCluster.Synthesis.Jobs;
using TexCluster.Tests.Client.Cluster;
using static TexCluster.Tests.Client.Studio;
using static TexCluster.Tests.Fixtures.Textures;

namespace TexCluster.Tests.Client;

/// <summary>
/// Every use of every method on every kind of input, at odd sizes, here and on a cluster. A seeded sample runs unless
/// TEXCLUSTER_MATRIX is "all".
/// </summary>
public sealed class MatrixTests(SecureCluster cluster) : IClassFixture<SecureCluster>, IDisposable
{
    private const int Sampled = 16;
    private const string NoMethod = "none", Material = "material";

    private static readonly Size First = new(37, 33), Second = new(41, 35), Drawn = new(53, 39);

    private static readonly Dictionary<string, PixelFormat> Images = new()
    {
        ["grey"] = Grey,
        ["rgba"] = Rgba,
        ["16-bit"] = Rgb16,
        ["float"] = RgbFloat,
    };

    private static readonly string[] Mixers = ["coherent", "texto", "gmm", "sliced", "gaussian"];

    /// <summary>A and B are inputs, and OUT and MODEL outputs. The method's options go on the first command.</summary>
    private static readonly Dictionary<string, Use> Uses = new()
    {
        ["synth"] = new("synth A -o OUT --size 53x39", Drawn),
        ["no-tile"] = new("synth A -o OUT --no-tile", new Size(74, 66)),
        ["window"] = new("synth A -o OUT --size 101x77 --window 47,5,53x39", Drawn),
        ["guide"] = new("synth A -o OUT --guide HALVES RAMP", Drawn) { Only = ["coherent"] },
        ["render"] = new("train A -o MODEL; render MODEL -o OUT --size 53x39 --seed 3", Drawn),
        ["udim"] = new("train A -o MODEL; render MODEL -o OUT --size 53x39 --udim 1001,1012", Drawn) { Pictures = 2 },
        ["mix"] = new("mix A B -o OUT --weights 2,1 --size 53x39", Drawn) { Only = Mixers },
        ["mix-model"] = new("mix A B -o MODEL; render MODEL -o OUT --size 53x39", Drawn) { Only = Mixers },
        ["mix-steps"] = new("mix A B -o OUT --steps 3 --size 31x39", new Size(93, 39)) { Only = Mixers },
        ["mix-map"] = new("mix A B -o OUT --map RAMP --size 53x39", Drawn) { Only = ["coherent"] },
        ["style"] = new("style B --texture A -o PICTURE", Second) { Only = ["coherent", "texto", "gmm"] },
        ["batch"] = new("batch LIBRARY -o FOLDER --size 53x39 --seeds 1-2", Drawn) { Pictures = 2 },
        ["fill"] = new("fill A --mask HOLE -o OUT", First) { Only = [NoMethod] },
        ["make-tile"] = new("fill A --make-tile -o OUT", First) { Only = [NoMethod] },
        ["recolor"] = new("recolor A --like B -o PICTURE", First) { Only = [NoMethod] },
        ["score"] = new("score A B", default) { Only = [NoMethod], Pictures = 0, Says = "sharpness" },
        ["info"] = new("info A", default) { Only = [NoMethod], Pictures = 0, Says = "37x33" },
    };

    private readonly Studio studio = new();

    public static TheoryData<string, string, string> Cells()
    {
        var cells = (
            from use in Uses
            from method in use.Value.Only is [NoMethod] ? [NoMethod] : MethodCatalogue.All.Select(method => method.Name)
            from input in Images.Keys.Append(Material)
            select (Use: use.Key, Method: method, Input: input)).ToArray();
        new Random(1).Shuffle(cells);

        var chosen = new TheoryData<string, string, string>();
        var all = Environment.GetEnvironmentVariable("TEXCLUSTER_MATRIX") == "all";
        Array.ForEach(all ? cells : cells[..Sampled], cell => chosen.Add(cell.Use, cell.Method, cell.Input));
        return chosen;
    }

    public void Dispose() => studio.Dispose();

    [Theory]
    [MemberData(nameof(Cells))]
    public async Task It_works_alike_here_and_on_a_cluster_or_is_refused(string use, string method, string input)
    {
        var (asked, files) = (Uses[use], SaveInputs(input));

        var local = await RunAsync(asked, method, files, "local");
        var remote = await RunAsync(asked, method, files, "remote");

        if (asked.Only?.Contains(method) == false)
        {
            Assert.All([local, remote], outcome => outcome.AssertError(2, method));
            Assert.All(asked.Only, able => Assert.Contains(able, local.Error));
            Assert.Empty(Written("local"));
            return;
        }

        Assert.Contains(asked.Says, local.AssertDone().Output);
        Assert.Equal(local.Error, remote.AssertDone().Error.Replace(studio["remote"], studio["local"]));
        Assert.Equal(Written("local"), Written("remote"));
        if (asked.Pictures == 0)
        {
            Assert.Equal(local.Output, remote.Output);
        }

        AssertPictures(asked, files["A"]);
    }

    /// <summary>As published, gmm lacks a last pass that takes a second to train. That of texto is the same.</summary>
    private static string[] Hurried(string method) => method switch
    {
        "texto" => ["--scales", "2", "--iterations", "200", "--components", "1", "--patch", "3"],
        "gmm" => ["--scales", "2", "--as-published", "--components", "1", "--patch", "3"],
        "sliced" or "heeger-bergen" => ["--scales", "2", "--iterations", "3"],
        _ => [],
    };

    private static double Deviation(float[] values) =>
        Math.Sqrt(values.Average(value => (double)value * value) - Math.Pow(values.Average(), 2));

    private static void AssertLike(Image sample, Image picture)
    {
        Assert.Equal(sample.Format, picture.Format);
        for (var channel = 0; channel < sample.Format.Channels; channel++)
        {
            var (given, made) = (Channel(sample, channel), Channel(picture, channel));
            Assert.Equal(given.Average(), made.Average(), 0.1);
            if (given.Max() > given.Min())
            {
                Assert.InRange(Deviation(made) / Deviation(given), 0.4, 2);
            }
        }
    }

    private Dictionary<string, string> SaveInputs(string kind)
    {
        var extension = kind == Material ? "" : kind == "float" ? ".tif" : ".png";
        string Save(string name, Size size) => kind == Material
            ? studio.SaveMaterial(name, size)
            : studio.Save(name + extension, Blobs(size, Images[kind]));

        Directory.CreateDirectory(studio["library"]);
        Directory.Move(Save("a", First), studio[$"library/a{extension}"]);
        return new()
        {
            ["A"] = studio[$"library/a{extension}"],
            ["B"] = Save("b", Second),
            ["LIBRARY"] = studio["library"],
            ["HALVES"] = studio.Save("halves.png", Draw(First, Grey, (x, _, _) => x < 18 ? 0 : 1)),
            ["RAMP"] = studio.Save("ramp.png", Draw(Drawn, Grey, (x, _, _) => Math.Clamp((x - 24) / 4f, 0, 1))),
            ["HOLE"] = studio.Save("hole.png", Draw(First, Grey, (x, y, _) => x / 9 == 1 && y / 11 == 1 ? 1 : 0)),
        };
    }

    /// <returns>The outcome of the last command, or of the first that fails.</returns>
    private async Task<Outcome> RunAsync(Use use, string method, Dictionary<string, string> inputs, string place)
    {
        var extension = Path.GetExtension(inputs["A"]);
        var files = new Dictionary<string, string>(inputs)
        {
            ["OUT"] = studio[$"{place}/out{extension}"],
            ["PICTURE"] = studio[$"{place}/a_color{(extension is "" ? ".png" : extension)}"],
            ["MODEL"] = studio[$"{place}/a.texmodel"],
            ["FOLDER"] = Directory.CreateDirectory(studio[place]).FullName,
        };

        var outcome = new Outcome(0, "", "");
        foreach (var (step, line) in use.Commands.Split("; ").Index().TakeWhile(_ => outcome.ExitCode == 0))
        {
            string[] words =
            [
                .. line.Split(' ').Select(word => files.GetValueOrDefault(word, word)),
                .. step == 0 && method != NoMethod ? ["--method", method, .. Hurried(method)] : Array.Empty<string>(),
            ];
            outcome = place == "local" || words[0] == "info" ? Outcome.Of(words) : await cluster.RunAsync(words);
        }

        return outcome;
    }

    /// <summary>A batch's journal holds times, so its records are left out.</summary>
    private Dictionary<string, byte[]> Written(string place) =>
        Directory.GetFiles(studio[place], "*", SearchOption.AllDirectories)
            .Where(path => !path.Contains("/.texcluster/"))
            .ToDictionary(path => Path.GetRelativePath(studio[place], path), File.ReadAllBytes);

    private void AssertPictures(Use use, string input)
    {
        var maps = Directory.Exists(input) ? Directory.GetFiles(input).Order().ToArray() : [input];
        var pictures = Written("local").Keys.Where(name => Path.GetExtension(name) is ".png" or ".tif" or ".tga");

        // Of a material, these commands take the colour map alone.
        Assert.Equal(use.Pictures * (use.Commands.Contains("PICTURE") ? 1 : maps.Length), pictures.Count());
        Assert.All(pictures, name =>
        {
            var picture = studio.Load($"local/{name}");
            var map = maps.Single(map => maps.Length == 1 || name.Contains(Path.GetFileNameWithoutExtension(map)));
            Assert.Equal(use.Size, picture.Size);
            AssertLike(studio.Load(map), picture);
        });
    }

    /// <param name="Size">Of each picture.</param>
    private sealed record Use(string Commands, Size Size)
    {
        /// <summary>The methods that the manual says it takes, if it does not take all.</summary>
        public string[]? Only { get; init; }

        public int Pictures { get; init; } = 1;

        /// <summary>Words of its report.</summary>
        public string Says { get; init; } = "";
    }
}
