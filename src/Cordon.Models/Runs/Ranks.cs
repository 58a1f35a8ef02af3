namespace Cordon.Models.Runs;

/// <summary>
/// The processes that run one command together. Each runs the same program and holds the same results, and only the first writes them.
/// This class is a process on its own.
/// </summary>
internal class Ranks
{
    public static Ranks Alone { get; } = new();

    /// <summary>Those that this process is one of; set once, before the command starts.</summary>
    public static Ranks OfProcess { get; set; } = Alone;

    public virtual int Count => 1;

    /// <summary>This one's number, from 0.</summary>
    public virtual int Own => 0;

    /// <summary>The threads that this one can run without crowding others on its machine.</summary>
    public virtual int Cores => Environment.ProcessorCount;

    public bool IsFirst => Own == 0;

    /// <summary>Waits for all, and gives what each said. All must call it equally often; it throws if one has stopped.</summary>
    public virtual byte[][] Exchange(byte[] said) => [said];

    public void Meet() => Exchange([]);

    /// <summary>The first one's answer to a question on which they might differ, such as the time.</summary>
    public bool Agree(bool answer) => Exchange([(byte)(answer ? 1 : 0)])[0] is [1];
}
