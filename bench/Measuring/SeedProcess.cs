using System.Diagnostics;
using System.Globalization;
using TexCluster.Protocol.Http;

namespace TexCluster.Bench.Measuring;

/// <summary>A <c>cluster seed</c> that is serving, and the workers that were started for it.</summary>
internal sealed class SeedProcess : IDisposable
{
    private readonly List<Process> processes = [];
    private readonly Product product;

    public SeedProcess(Product product, string data)
    {
        this.product = product;
        var clock = Stopwatch.StartNew();
        Url = Start("url=", "cluster", "seed", "--port", "0", "--data", data).Split(' ')[0].TrimEnd('/');
        SecondsToServe = clock.Elapsed.TotalSeconds;
        Http = new HttpClient(new SocketsHttpHandler { UseProxy = false }) { BaseAddress = new($"{Url}{Api.Root}/") };
    }

    public string Url { get; }

    public double SecondsToServe { get; }

    public HttpClient Http { get; }

    public void AddWorker(params string[] options) =>
        Start("event=", ["cluster", "worker", "--join", Url, "--threads", "1", .. options]);

    /// <summary>The samples of <c>/metrics</c>, by their names with their labels.</summary>
    public Dictionary<string, double> Scrape() => Http.GetStringAsync("/metrics").Result
        .Split('\n', StringSplitOptions.RemoveEmptyEntries).Where(line => line[0] != '#')
        .Select(line => line.Split(' '))
        .ToDictionary(words => words[0], words => double.Parse(words[1], CultureInfo.InvariantCulture));

    public void Dispose()
    {
        Http.Dispose();
        foreach (var process in processes)
        {
            process.Kill();
            process.WaitForExit();
            process.Dispose();
        }
    }

    /// <returns>What follows the sign in the first line of the node's log that has it.</returns>
    private string Start(string sign, params string[] arguments)
    {
        var process = product.Plain(arguments).Start();
        processes.Add(process);
        while (process.StandardError.ReadLine() is { } line)
        {
            if (line.Split(sign) is [_, var rest, ..])
            {
                _ = process.StandardError.BaseStream.CopyToAsync(Stream.Null);
                return rest;
            }
        }

        throw new RunFailedException($"`{product.Plain(arguments)}` did not start.");
    }
}
