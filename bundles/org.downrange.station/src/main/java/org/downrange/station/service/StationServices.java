package org.downrange.station.service;

/** One interface for each subject. */
public interface StationServices {
  TransferService transfers();

  QueueService queue();

  PassService passes();

  PassSourceService passSources();

  LinkService links();

  ConnectionService connections();

  FileService files();

  KeptService kept();

  MibService mib();

  EventService events();

  CaptureService capture();

  LoanService loans();

  /** Whether the station can use the caller's own paths. If not, files are sent to it. */
  boolean sharesPaths();
}
