using TexCluster.Protocol.Security;

namespace TexCluster.Worker.Membership;

/// <param name="Host">Where to listen for other nodes, or null for the address that faces the seed.</param>
/// <param name="Blobs">The seed's blob folder, where this machine can write to it.</param>
internal sealed record WorkerOptions(
    Uri Seed, string? Host, int AkkaPort, int Threads, Credentials? Credentials, string? Blobs);
