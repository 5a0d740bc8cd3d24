namespace TexCluster.Synthesis.Coherent;

/// <summary>One scale of a model: the patches to choose from, and the passes that choose.</summary>
/// <param name="Profile">The weight of each of a patch's pixels in the vote, along either axis.</param>
/// <param name="Similar">Null where no pass jumps.</param>
internal sealed record Level(PatchTable Patches, byte[] Profile, SimilarPatches? Similar, Pass[] Passes);

/// <summary>One round of voting and matching, in which each point tries to continue its neighbours.</summary>
/// <param name="Jumps">Whether it also tries the patches that are similar to each continuation.</param>
/// <param name="Shifts">Whether it also tries the four positions beside its best.</param>
/// <param name="SkipsSettled">Whether it stays put where all its neighbours agree with it.</param>
/// <param name="Potentials">For each bin, the dual potential v that is taken off its patches' distances.</param>
internal sealed record Pass(bool Jumps, bool Shifts, bool SkipsSettled, int[] Potentials);
