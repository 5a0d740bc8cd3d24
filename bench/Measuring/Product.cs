namespace TexCluster.Bench.Measuring;

/// <summary>The <c>texcluster</c> command under measurement.</summary>
internal sealed class Product(string path)
{
    /// <summary>Where its assemblies are, if it was published.</summary>
    public string Folder => Path.GetDirectoryName(path)!;

    public static Product Publish(string scratch)
    {
        Console.Error.WriteLine("Publishing texcluster.");
        var folder = Path.Combine(scratch, "publish");

        // A build server would outlive the build and hold its output open.
        new Invocation(
            "dotnet",
            ["publish", Checkout.PathOf("src/Client"), "-c", "Release", "-o", folder, "--disable-build-servers"])
            .Measure();
        return new Product(Path.Combine(folder, "texcluster"));
    }

    /// <param name="method">Its name and then its own options, with spaces between; or null for the default.</param>
    public Invocation Synth(string exemplar, string output, int side, int threads, string? method = null) => Command(
        threads,
        ["synth", exemplar, "-o", output, "--size", $"{side}", .. method is null ? [] : $"--method {method}".Split()]);

    public Invocation Command(int threads, params string[] arguments) =>
        new(path, [.. arguments, "--threads", $"{threads}", "--quiet"]);

    public Invocation Plain(params string[] arguments) => new(path, arguments);

    public Invocation On(LocalCluster cluster, params string[] arguments) =>
        new(path, [.. arguments, "--cluster", cluster.Url, "--quiet"]);

    /// <summary>Each worker has one thread.</summary>
    public LocalCluster ClusterUp(int workers, string data) => new(
        new Invocation(
            path, ["cluster", "up", "--workers", $"{workers}", "--threads", "1", "--port", "0", "--data", data]));
}
