using TexCluster.Synthesis.Coherent.Guiding.Labels;
using TexCluster.Synthesis.Filling;
using TexCluster.Synthesis.Lots;
using TexCluster.Synthesis.Mixing.Sheets;
using TexCluster.Synthesis.Recolouring;
using TexCluster.Synthesis.Rendering;
using TexCluster.Synthesis.Scoring;
using TexCluster.Synthesis.Solvers.Clouds;
using TexCluster.Synthesis.Solvers.Mixtures;
using TexCluster.Synthesis.Solvers.Semidiscrete;
using TexCluster.Synthesis.Styling;

namespace TexCluster.Synthesis.Execution;

/// <summary>Every type of task that a plan may run. An executor that sends tasks elsewhere accepts no other.</summary>
internal static class TaskCatalogue
{
    public static IReadOnlyList<Type> Types { get; } =
    [
        .. Methods.All.SelectMany(method => method.TaskTypes)
            .Append(typeof(EncodeRows))
            .Concat(ScoreJob.TaskTypes)
            .Concat(SemidiscreteFitting.TaskTypes)
            .Concat(LotJob.TaskTypes)
            .Concat(SheetJob.TaskTypes)
            .Concat(StyleJob.TaskTypes)
            .Concat(GuidedJob.TaskTypes)
            .Concat(HoleFilling.TaskTypes)
            .Concat(RecolourJob.TaskTypes)
            .Concat(MixtureFitting.TaskTypes)
            .Concat(MixtureTransport.TaskTypes)
            .Concat(CloudSolvers.All.SelectMany(solver => solver.TaskTypes))
            .Distinct(),
    ];
}
