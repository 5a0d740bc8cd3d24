namespace TexCluster.Tests.PublicApi;

internal static class Refusal
{
    /// <summary>The call must throw before it returns, even if it returns a task.</summary>
    public static void Of(string parameter, string words, Func<object> call)
    {
        var refusal = Assert.ThrowsAny<ArgumentException>(call);
        Assert.Equal(parameter, refusal.ParamName);
        Assert.Contains(words, refusal.Message);
    }
}
