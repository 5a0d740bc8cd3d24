using Microsoft.Data.Sqlite;
using TexCluster.Imaging.Files;

namespace TexCluster.Seed.Storage;

internal static class StorageFailure
{
    private const int SqliteFull = 13;

    public static bool IsDiskFull(Exception failure) =>
        DiskSpace.RanOut(failure) || failure is SqliteException { SqliteErrorCode: SqliteFull };
}
