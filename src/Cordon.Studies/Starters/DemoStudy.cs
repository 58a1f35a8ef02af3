using Cordon.Studies.Results;

namespace Cordon.Studies.Starters;

/// <summary>The study of the built-in region, which is demo.toml beside this file.</summary>
internal static class DemoStudy
{
    public const string FileName = "demo.toml";

    public static void Write(string path)
    {
        using var text = new StreamReader(typeof(DemoStudy).Assembly.GetManifestResourceStream(FileName)!);
        PendingFile.Replace(path, writer => writer.Write(text.ReadToEnd()));
    }
}
