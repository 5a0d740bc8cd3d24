using TexCluster.Synthesis.Editing.Filling;
using TexCluster.Synthesis.Jobs.Groups;
using TexCluster.Synthesis.Rendering;
using TexCluster.Synthesis.Solvers.Clouds;
using TexCluster.Synthesis.Solvers.Mixtures;
using TexCluster.Synthesis.Solvers.Semidiscrete;

namespace TexCluster.Synthesis.Jobs.Specs;

/// <summary>Every type of task that a plan may run. An executor that sends tasks elsewhere accepts no other.</summary>
internal static class TaskCatalogue
{
    public static IReadOnlyList<Type> Types { get; } =
    [
        .. MethodCatalogue.All.SelectMany(method => method.TaskTypes)
            .Append(typeof(EncodeRows))
            .Concat(ScoreJob.TaskTypes)
            .Concat(SemidiscreteFitting.TaskTypes)
            .Concat(ItemGroupJob.TaskTypes)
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
