namespace Cordon.Cluster;

/// <summary>The one collective operation that ranks need.</summary>
internal interface IWorld
{
    int Rank { get; }

    int Size { get; }

    /// <summary>What each rank gives, on every rank.</summary>
    byte[][] Gather(byte[] own);

    void Close();
}
