namespace Cordon.Tests.Support;

/// <summary>A temporary folder that goes with the test.</summary>
internal sealed class Scratch : IDisposable
{
    public string Path { get; } = Directory.CreateTempSubdirectory("cordon-").FullName;

    public string this[string name] => System.IO.Path.Combine(Path, name);

    public string Write(string name, string text)
    {
        Directory.CreateDirectory(System.IO.Path.GetDirectoryName(this[name])!);
        File.WriteAllText(this[name], text);
        return this[name];
    }

    /// <summary>Copies a folder of the checkout, without any results that a user's own runs have left in it.</summary>
    public void Copy(string folder, string name)
    {
        foreach (var file in Directory.GetFiles(Repository.PathOf(folder), "*", SearchOption.AllDirectories))
        {
            var relative = System.IO.Path.GetRelativePath(Repository.PathOf(folder), file);
            if (relative.Split(System.IO.Path.DirectorySeparatorChar).Contains("results")) continue;
            var target = this[System.IO.Path.Combine(name, relative)];
            Directory.CreateDirectory(System.IO.Path.GetDirectoryName(target)!);
            File.Copy(file, target);
        }
    }

    /// <summary>A copy of an acceptance study, with one piece of its text replaced and more text after it.</summary>
    public string Study(string caseName, string old = "format = 1", string replacement = "format = 1", string more = "")
    {
        var text = File.ReadAllText(Repository.Case(caseName));
        Assert.Contains(old, text);
        var town = Repository.PathOf("tests/cases/town").Replace('\\', '/');
        return Write("study.toml", $"{text.Replace(old, replacement).Replace("../town", town)}\n{more}");
    }

    /// <summary>A table's rows, each by column name.</summary>
    public List<Dictionary<string, string>> Rows(string name)
    {
        using var table = Cordon.Formats.Tables.TableReader.Open(this[name]);
        var rows = new List<Dictionary<string, string>>();
        while (table.Read()) rows.Add(table.Columns.Index().ToDictionary(column => column.Item, column => table[column.Index].ToString()));
        return rows;
    }

    public void Dispose() => Directory.Delete(Path, recursive: true);
}
