using System.Text;
using System.Text.RegularExpressions;

namespace Cordon.Report;

/// <summary>The page's files, which are embedded in this assembly.</summary>
internal static partial class PageAssets
{
    public static string Text(string name)
    {
        using var reader = new StreamReader(typeof(PageAssets).Assembly.GetManifestResourceStream(name)!);

        // A browser reads line ends as line feeds before it checks a script's hash.
        return reader.ReadToEnd().Replace("\r\n", "\n", StringComparison.Ordinal).Replace('\r', '\n');
    }

    /// <summary>
    /// A module and all that it imports, as one script, since a page opened from a file cannot import.
    /// Modules may use named imports from relative paths, and may export functions and constants. No two files may share a name.
    /// </summary>
    public static string Script(string entry)
    {
        var script = new StringBuilder("(() => {\n'use strict';\nconst modules = {};\n");
        var added = new HashSet<string>();
        Add(entry);
        return script.Append("})();\n").ToString();

        void Add(string name)
        {
            if (!added.Add(name)) return;
            var source = Text(name);
            foreach (Match import in Import().Matches(source)) Add(import.Groups["file"].Value);
            var exports = string.Join(", ", Export().Matches(source).Select(export => export.Groups["name"].Value));
            var body = Export().Replace(Import().Replace(source, "const ${names} = modules['${file}'];"), "${declaration}");
            script.Append($"modules['{name}'] = (() => {{\n{body}\nreturn {{ {exports} }};\n}})();\n");
        }
    }

    [GeneratedRegex(@"^import (?<names>\{[^}]*\}) from '[./\w]*/(?<file>[\w-]+\.js)';", RegexOptions.Multiline)]
    private static partial Regex Import();

    [GeneratedRegex(@"^export (?<declaration>(?:async function|function|const|class) (?<name>\w+))", RegexOptions.Multiline)]
    private static partial Regex Export();
}
