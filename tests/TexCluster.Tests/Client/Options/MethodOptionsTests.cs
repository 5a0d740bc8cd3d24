using System.CommandLine;
using TexCluster.Client.Options;
using TexCluster.Synthesis.Execution;
using TexCluster.Synthesis.Materials;
using TexCluster.Synthesis.Models;
using TexCluster.Synthesis.Storage;
using TexCluster.Transport.Randomness;

namespace TexCluster.Tests.Client.Options;

public sealed class MethodOptionsTests
{
    [Fact]
    public void New_methods_bring_their_flags_and_may_share_them()
    {
        var options = new MethodOptions(
        [
            new Listed("first", [new("patch", "Its patch.", 1, 9)]),
            new Listed("second", [new("patch", "Another patch.", 3, 5), new("order", "Its order.", 0, 2)]),
        ], "first");
        var command = new Command("synth");
        options.AddTo(command);

        var settings = options.Read(command.Parse("--method second --patch 4"));

        Assert.Equal(["--method", "--patch", "--order"], command.Options.Select(option => option.Name));
        Assert.Matches(@"first, 1 to 9: Its patch\.\s+second, 3 to 5: Another", command.Options[1].Description);
        Assert.Equal("second", settings.Method);
        Assert.Equal(KeyValuePair.Create("patch", 4), Assert.Single(settings.Options));
    }

    private sealed record Listed(string Name, IReadOnlyList<MethodOption> Options) : IMethod
    {
        public IReadOnlyList<Type> TaskTypes => [];

        public Task<IModel> TrainAsync(Exemplar exemplar, MethodSettings settings, Rng rng, IExecutor executor) =>
            throw new NotSupportedException();

        public IModel Read(ModelReader reader, int revision) => throw new NotSupportedException();
    }
}
