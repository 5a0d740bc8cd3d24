using TexCluster.Synthesis.Coherent.Rendering;
using TexCluster.Synthesis.Coherent.Training;
using TexCluster.Synthesis.Execution;
using TexCluster.Synthesis.Models;
using TexCluster.Transport.Randomness;

namespace TexCluster.Synthesis.Coherent;

internal sealed class CoherentMethod : IMethod
{
    public const string MethodName = "coherent";

    public string Name => MethodName;

    public IReadOnlyList<MethodOption> Options => [];

    public IReadOnlyList<Type> TaskTypes => [typeof(SolveBlock), typeof(DrawStrip)];

    public Task<IModel> TrainAsync(Exemplar exemplar, MethodSettings settings, Rng rng, IExecutor executor) =>
        Task.FromResult<IModel>(Trainer.Train(exemplar.Image, rng));

    public IModel Read(ModelReader reader) => CoherentFormat.Read(reader);
}
