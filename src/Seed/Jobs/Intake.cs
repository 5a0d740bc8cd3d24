namespace TexCluster.Seed.Jobs;

/// <summary>What decides whether one more plan may start.</summary>
/// <param name="Running">Plans.</param>
/// <param name="Preparing">Those that have not ordered a task yet, and so are reading their inputs.</param>
/// <param name="Tasks">Ordered and not finished.</param>
/// <param name="Slots">How many tasks the workers can hold.</param>
/// <param name="MemoryShare">The part of the seed's memory that is in use.</param>
internal readonly record struct Intake(int Running, int Preparing, int Tasks, int Slots, double MemoryShare)
{
    /// <summary>So many plans run in any case, so that a short job does not wait behind a few long ones.</summary>
    public const int BasePlans = 16;

    /// <summary>The rest is for the results of the plans that run, and for garbage.</summary>
    public const double MaxMemoryShare = 1 / 3.0;

    /// <summary>
    /// Further plans start only while the workers lack tasks: a thousand small jobs for a thousand slots, but no more
    /// big ones than fill them. What a plan will order and hold shows once it is prepared, so few prepare at once.
    /// </summary>
    public bool HasRoom => Running < BasePlans
        || (Math.Max(Running, Tasks + Preparing) < Slots + BasePlans
            && Preparing < BasePlans
            && MemoryShare < MaxMemoryShare);
}
