using System.CommandLine;
using TexCluster.Protocol.Http;
using TexCluster.Protocol.Security;
using TexCluster.Seed;

namespace TexCluster.Client.Options;

/// <summary>The options of a seed, for <c>cluster seed</c> and <c>cluster up</c>.</summary>
internal sealed class SeedNodeOptions
{
    private const string Loopback = "127.0.0.1";
    private const int DefaultBudget = 20_000;
    private const long Megabyte = 1_000_000;

    private readonly TextOption port =
        new("--port", "PORT", $"The seed node's HTTP port, or 0 for any that is free. Default: {Api.DefaultPort}.");
    private readonly TextOption data =
        new("--data", "DIR", "Where jobs and their files are kept. Default: a folder of your own for each port.");
    private readonly TextOption budget =
        new("--store-budget", "MB", $"The megabytes of files to keep. Default: {DefaultBudget}.");
    private readonly TextOption host =
        new("--host", "HOST", $"The address to listen on. Any but loopback needs --credentials. Default: {Loopback}.");
    private readonly AkkaPortOption akkaPort = new();
    private readonly TextOption credentials = new("--credentials", "DIR", "The folder from `cluster init`.");

    public void AddLocalTo(Command command) => Array.ForEach([port, data, budget], command.Add);

    public void AddTo(Command command) => Array.ForEach([host, port, akkaPort, data, budget, credentials], command.Add);

    public SeedOptions Read(ParseResult parsed)
    {
        var number = port.Find(parsed)?.ToInteger(0, ushort.MaxValue) ?? Api.DefaultPort;
        return new SeedOptions(
            host.Find(parsed)?.Text ?? Loopback,
            number,
            akkaPort.Read(parsed),
            data.Find(parsed)?.ToFolder() ?? DefaultData(number),
            Megabyte * (budget.Find(parsed)?.ToInteger(1, int.MaxValue) ?? DefaultBudget),
            credentials.Find(parsed) is { } keys
                ? Credentials.Load(keys.ToFolder(), CredentialsFolder.SeedFile)
                : null);
    }

    private static string DefaultData(int port) => Path.Combine(
        Environment.GetFolderPath(
            Environment.SpecialFolder.LocalApplicationData, Environment.SpecialFolderOption.DoNotVerify),
        "texcluster",
        $"seed-{port}");
}
