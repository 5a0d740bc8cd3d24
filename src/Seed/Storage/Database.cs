using System.Text.Json;
using Microsoft.Data.Sqlite;

namespace TexCluster.Seed.Storage;

/// <summary>One SQLite connection that any thread may use. Statements take their values as ?1, ?2 and so on.</summary>
internal sealed class Database : IDisposable
{
    private const int SqliteCorrupt = 11, SqliteNotADatabase = 26;

    private readonly Lock gate = new();
    private readonly SqliteConnection connection;

    /// <summary>Compiling a statement takes longer than running it.</summary>
    private readonly Dictionary<string, SqliteCommand> compiled = [];
    private SqliteTransaction? transaction;

    public Database(string path)
    {
        var settings = new SqliteConnectionStringBuilder { DataSource = path, Pooling = false };
        connection = new SqliteConnection(settings.ToString());
        connection.Open();
    }

    /// <summary>Tells of damage just before it is thrown.</summary>
    public event Action<DamagedStoreException>? Damaged;

    /// <summary>Runs statements as one transaction.</summary>
    /// <param name="durably">Whether it must survive a power cut, and not only the death of the process.</param>
    public T Transact<T>(bool durably, Func<T> statements) => Use(() =>
    {
        Execute(durably ? "PRAGMA synchronous = FULL" : "PRAGMA synchronous = NORMAL");
        using var begun = transaction = connection.BeginTransaction();
        try
        {
            var result = statements();
            begun.Commit();
            return result;
        }
        finally
        {
            transaction = null;
        }
    });

    /// <returns>The number of rows changed.</returns>
    public int Execute(string sql, params object?[] values) => Use(() => Prepare(sql, values).ExecuteNonQuery());

    public List<T> Query<T>(Func<SqliteDataReader, T> read, string sql, params object?[] values) => Use(() =>
    {
        using var reader = Prepare(sql, values).ExecuteReader();
        var rows = new List<T>();
        while (reader.Read())
        {
            try
            {
                rows.Add(read(reader));
            }
            catch (Exception failure) when (failure is JsonException or ArgumentException or InvalidOperationException)
            {
                // SQLite checks its own structures, but not the values in them.
                throw Report("a record cannot be read", failure);
            }
        }

        return rows;
    });

    public long Count(string sql, params object?[] values) => Query(row => row.GetInt64(0), sql, values)[0];

    public void Dispose()
    {
        lock (gate)
        {
            compiled.Values.ToList().ForEach(command => command.Dispose());
            connection.Dispose();
        }
    }

    private T Use<T>(Func<T> statements)
    {
        try
        {
            lock (gate)
            {
                return statements();
            }
        }
        catch (SqliteException failure) when (failure.SqliteErrorCode is SqliteCorrupt or SqliteNotADatabase)
        {
            throw Report(failure.Message, failure);
        }
    }

    private DamagedStoreException Report(string cause, Exception failure)
    {
        var damage = new DamagedStoreException(cause, failure);
        Damaged?.Invoke(damage);
        return damage;
    }

    private SqliteCommand Prepare(string sql, object?[] values)
    {
        // A PRAGMA may take effect as it is compiled, and not when it is run.
        if (!compiled.TryGetValue(sql, out var command) || sql.StartsWith("PRAGMA", StringComparison.Ordinal))
        {
            command?.Dispose();
            command = compiled[sql] = new SqliteCommand(sql, connection);
        }

        command.Transaction = transaction;
        command.Parameters.Clear();
        for (var i = 0; i < values.Length; i++)
        {
            command.Parameters.AddWithValue($"?{i + 1}", values[i] ?? DBNull.Value);
        }

        return command;
    }
}
