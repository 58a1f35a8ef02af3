using System.Net;
using System.Security.Cryptography;
using System.Text;
using System.Text.Json.Nodes;
using System.Text.RegularExpressions;
using Cordon.Report.Data;
using Cordon.Studies;
using Cordon.Studies.Results;

namespace Cordon.Report;

/// <summary>report.html: the page, its styles, its scripts and its data in one file that loads nothing.</summary>
internal static partial class ReportFile
{
    public const string Name = ResultsFolder.Report;

    private static readonly string[] Styles = ["base.css", "figures.css", "choice.css", "print.css"];

    /// <summary>Writes the report of a results folder, and returns its path.</summary>
    public static string Write(string resultsFolder, string targetFolder, IStudyLog log)
    {
        ResultsFolder.MakeWhole(resultsFolder, log);
        var page = Page(ReportData.Read(resultsFolder, log));
        ResultsFolder.Prepare(targetFolder);
        var path = Path.Combine(targetFolder, Name);
        PendingFile.Replace(path, writer => writer.Write(page));
        return path;
    }

    /// <summary>The same, as a part of what a command stores.</summary>
    public static string Write(ResultsFolder folder, IStudyLog log)
    {
        using var file = new PendingFile(folder.PathOf(Name));
        file.WriteText(writer => writer.Write(Page(ReportData.Read(folder.Path, log))));
        folder.Put(file);
        return file.FinalPath;
    }

    /// <summary>The page for this data. Only one that is live may talk, and only to its own server.</summary>
    public static string Page(JsonObject data)
    {
        var (charts, script) = (Inline(PageAssets.Text("echarts.min.js")), Inline(PageAssets.Script("main.js")));
        var parts = new Dictionary<string, string>
        {
            ["title"] = WebUtility.HtmlEncode(data["title"]?.ToString() ?? ""),
            ["policy"] = $"default-src 'none'; script-src {HashOf(charts)} {HashOf(script)}; style-src 'unsafe-inline'; img-src data: blob:; "
                + $"{(data["live"] is null ? "" : "connect-src 'self'; ")}base-uri 'none'; form-action 'none'",
            ["style"] = string.Concat(Styles.Select(PageAssets.Text)),
            ["data"] = data.ToJsonString(Json.Options),
            ["charts"] = charts,
            ["script"] = script,
        };
        return Slot().Replace(PageAssets.Text("page.html"), slot => parts[slot.Groups[1].Value]);
    }

    private static string Inline(string script) => script.Replace("</script", @"<\/script", StringComparison.OrdinalIgnoreCase);

    private static string HashOf(string script) => $"'sha256-{Convert.ToBase64String(SHA256.HashData(Encoding.UTF8.GetBytes(script)))}'";

    [GeneratedRegex(@"\{\{(\w+)\}\}")]
    private static partial Regex Slot();
}
