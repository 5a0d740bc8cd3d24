using Microsoft.Data.Sqlite;

namespace TexCluster.Seed.Storage;

/// <summary>One SQLite connection that any thread may use. Statements take their values as ?1, ?2 and so on.</summary>
internal sealed class Database : IDisposable
{
    private readonly Lock gate = new();
    private readonly SqliteConnection connection;

    public Database(string path)
    {
        var settings = new SqliteConnectionStringBuilder { DataSource = path, Pooling = false };
        connection = new SqliteConnection(settings.ToString());
        connection.Open();
    }

    /// <summary>Runs statements as one transaction.</summary>
    /// <param name="durably">Whether it must survive a power cut, and not only the death of the process.</param>
    public T Transact<T>(bool durably, Func<T> statements)
    {
        lock (gate)
        {
            Execute(durably ? "PRAGMA synchronous = FULL" : "PRAGMA synchronous = NORMAL");
            using var transaction = connection.BeginTransaction();
            var result = statements();
            transaction.Commit();
            return result;
        }
    }

    /// <returns>The number of rows changed.</returns>
    public int Execute(string sql, params object?[] values)
    {
        lock (gate)
        {
            using var command = Prepare(sql, values);
            return command.ExecuteNonQuery();
        }
    }

    public List<T> Query<T>(Func<SqliteDataReader, T> read, string sql, params object?[] values)
    {
        lock (gate)
        {
            using var command = Prepare(sql, values);
            using var reader = command.ExecuteReader();
            var rows = new List<T>();
            while (reader.Read())
            {
                rows.Add(read(reader));
            }

            return rows;
        }
    }

    public long Count(string sql, params object?[] values) => Query(row => row.GetInt64(0), sql, values)[0];

    public void Dispose()
    {
        lock (gate)
        {
            connection.Dispose();
        }
    }

    private SqliteCommand Prepare(string sql, object?[] values)
    {
        var command = connection.CreateCommand();
        command.CommandText = sql;
        for (var i = 0; i < values.Length; i++)
        {
            command.Parameters.AddWithValue($"?{i + 1}", values[i] ?? DBNull.Value);
        }

        return command;
    }
}
