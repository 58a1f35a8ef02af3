namespace Cordon.Benchmarks;

/// <summary>Release 0.1.0, built from the history, to measure against.</summary>
internal static class Release
{
    private const string Commit = "c5f3daf7b33f480cb5889d08f1035c14b8c9dff1";

    public static string Folder(Bench bench) => bench.Made("release-0.1.0", path =>
    {
        var source = Directory.CreateTempSubdirectory("cordon-");
        Bench.Execute("git", "clone", "--quiet", "--no-checkout", bench.Root, source.FullName);
        Bench.Execute("git", "-C", source.FullName, "checkout", "--quiet", Commit);
        Bench.Execute("dotnet", "build", Path.Combine(source.FullName, "src/Cordon.Cli"), "--configuration", "Release", "--output", path);
        source.Delete(recursive: true);
    });

    public static string Tool(Bench bench) => Path.Combine(Folder(bench), Bench.ToolName);
}
