-- The store of a seed node of the first release that had no worker. Its blobs are in released/blobs.
PRAGMA user_version = 2;
CREATE TABLE jobs (
    number    INTEGER PRIMARY KEY,
    id        TEXT NOT NULL UNIQUE,
    key       TEXT UNIQUE,          -- the Idempotency-Key
    request   TEXT NOT NULL,        -- JSON, as in the API; so are work, result and error
    priority  INTEGER NOT NULL,
    state     TEXT NOT NULL,        -- Queued (also while it runs), Done, Failed or Cancelled
    starts    INTEGER NOT NULL DEFAULT 0,
    submitted INTEGER NOT NULL,     -- milliseconds since 1970, as is finished
    finished  INTEGER,
    collected INTEGER NOT NULL DEFAULT 0,
    work      TEXT,
    result    TEXT,
    error     TEXT);
INSERT INTO jobs VALUES(1,'b20bb326252f','1cf0166d-3877-45b4-8233-1f5f3aa653df','{"arguments":["synth","lib/a.png","-o","synth.png","--size","40x24","--seed","5"],"inputs":{"lib/a.png":"d33d0d45cb5dfd5a6e32bbf21d8272ce56bacd51bc319280ce53549e9c0644a8"},"priority":0}',0,'Queued',0,1798148642368,NULL,0,NULL,NULL,NULL);
INSERT INTO jobs VALUES(2,'6531316cdc69','68ad3511-ecb3-4fb6-a577-adec7eb99e9d','{"arguments":["synth","lib/door","-o","door","--size","24","--no-tile"],"inputs":{"lib/door/door_color.png":"ff281c798ff1b02727a99f098b1513ce29a12872fa201e6294205b2e7083c901","lib/door/door_height.png":"3c12851ee70cd61dfa704d8c1015c2d97e01118b774d027c7d239729188d6011"},"priority":3}',3,'Queued',0,1798148642777,NULL,0,NULL,NULL,NULL);
INSERT INTO jobs VALUES(3,'e9b750c1e70b','912502b2-ee97-436c-9fc5-7dd504d5fb58','{"arguments":["synth","lib/a.png","-o","gmm.png","--size","24","--method","gmm","--scales","1","--patch","3","--components","2"],"inputs":{"lib/a.png":"d33d0d45cb5dfd5a6e32bbf21d8272ce56bacd51bc319280ce53549e9c0644a8"},"priority":0}',0,'Queued',0,1798148643243,NULL,0,NULL,NULL,NULL);
INSERT INTO jobs VALUES(4,'3845694dc96c','8f403e07-7112-49e9-98ac-70117483e0c1','{"arguments":["mix","lib/a.png","lib/b.png","-o","mix.png","--weights","2,1","--size","24"],"inputs":{"lib/a.png":"d33d0d45cb5dfd5a6e32bbf21d8272ce56bacd51bc319280ce53549e9c0644a8","lib/b.png":"c478c6cfe0a98ee31796523d1694c7592655bfee7753ffcdac62d8fc9e3a2e20"},"priority":0}',0,'Queued',0,1798148643615,NULL,0,NULL,NULL,NULL);
INSERT INTO jobs VALUES(5,'06ea6503786d','f5ba3887-ae23-4c78-9278-85105573363b','{"arguments":["style","lib/b.png","--texture","lib/a.png","-o","style.png"],"inputs":{"lib/b.png":"c478c6cfe0a98ee31796523d1694c7592655bfee7753ffcdac62d8fc9e3a2e20","lib/a.png":"d33d0d45cb5dfd5a6e32bbf21d8272ce56bacd51bc319280ce53549e9c0644a8"},"priority":0}',0,'Queued',0,1798148643975,NULL,0,NULL,NULL,NULL);
INSERT INTO jobs VALUES(6,'581e68beacab','8a1f3302-d268-4532-8976-1b45d50ba45a','{"arguments":["recolor","lib/b.png","--like","lib/a.png","-o","recolor.png"],"inputs":{"lib/b.png":"c478c6cfe0a98ee31796523d1694c7592655bfee7753ffcdac62d8fc9e3a2e20","lib/a.png":"d33d0d45cb5dfd5a6e32bbf21d8272ce56bacd51bc319280ce53549e9c0644a8"},"priority":0}',0,'Queued',0,1798148644344,NULL,0,NULL,NULL,NULL);
INSERT INTO jobs VALUES(7,'1411a031d034','193fea90-cc2a-46c4-941d-b51d9cc7a8e8','{"arguments":["fill","lib/a.png","--mask","mask.png","-o","fill.png"],"inputs":{"lib/a.png":"d33d0d45cb5dfd5a6e32bbf21d8272ce56bacd51bc319280ce53549e9c0644a8","mask.png":"37a4e6ba62326137bd8a0f06471159161f09b803e502b7628bc753917b19978e"},"priority":0}',0,'Queued',0,1798148644950,NULL,0,NULL,NULL,NULL);
INSERT INTO jobs VALUES(8,'3eb52c7038df','8b9a545f-6530-4786-96f8-90eafab33cec','{"arguments":["render","m.texmodel","-o","render.png","--size","64","--window","8,8,24x16"],"inputs":{"m.texmodel":"90bc38bb50e6e8a7245ef3b6d87faa47316ba178e18b3cded8d26a489bfc360e"},"priority":0}',0,'Queued',0,1798148645520,NULL,0,NULL,NULL,NULL);
INSERT INTO jobs VALUES(9,'7f37f42bdda4','a0ebb288-9007-4c15-a7f0-d8c54a8aa6bf','{"arguments":["train","lib/a.png","-o","a.texmodel"],"inputs":{"lib/a.png":"d33d0d45cb5dfd5a6e32bbf21d8272ce56bacd51bc319280ce53549e9c0644a8"},"priority":0}',0,'Queued',0,1798148646084,NULL,0,NULL,NULL,NULL);
INSERT INTO jobs VALUES(10,'2e73a0c82cf0','c5929a6a-6696-4c8d-b59b-73d5bf0aa1dc','{"arguments":["transport","x.npy","y.npy","-o","moved.npy","--solver","exact"],"inputs":{"x.npy":"b3a03ed34f92d4e2a1e58654dc76a94dc868fef4e94df33b15121f7e6f5a8010","y.npy":"409642ba9c93b4fcc6a2efaef4a21db3dac8cb7426d49fe8ec11c3a5000faace"},"priority":0}',0,'Queued',0,1798148646667,NULL,0,NULL,NULL,NULL);
INSERT INTO jobs VALUES(11,'c28683a2f664','bcc6e8e873e499de44eee2fa89c1f4a836cf88e12ecf352a679b0da09f5f9254','{"arguments":["batch-lot","remote/.texcluster/thumbnails/6d/8159e3652e567d9f4ee226f95b9339.jpg","remote/lib/a_s1.png","remote/.texcluster/thumbnails/46/4b11977d6ecfa083e4d98ec4b9943a.jpg","24x24","1","remote/lib/a_s2.png","remote/.texcluster/thumbnails/10/6ca0d7422cea6c3743a0ea1b1a7a06.jpg","24x24","2","--","synth","lib/a.png","--variety","80"],"inputs":{"lib/a.png":"d33d0d45cb5dfd5a6e32bbf21d8272ce56bacd51bc319280ce53549e9c0644a8"},"priority":0}',0,'Queued',0,1798148647307,NULL,0,NULL,NULL,NULL);
INSERT INTO jobs VALUES(12,'41dcbd249dfc','c790dabc0a3ebb92225ddaea7f9ae046b55ee500c8bd39b0ca0d3d3bd6ca8160','{"arguments":["batch-lot","remote/.texcluster/thumbnails/81/24d89ab1245b1347dd9c5bc3d21930.jpg","remote/blend.png","remote/.texcluster/thumbnails/8e/0ba9dc30111b0b8dcb0132c208ee5c.jpg","24x24","0","--","mix","lib/a.png","lib/b.png","--method","gaussian","--no-tile","--weights","0.7,0.3"],"inputs":{"lib/a.png":"d33d0d45cb5dfd5a6e32bbf21d8272ce56bacd51bc319280ce53549e9c0644a8","lib/b.png":"c478c6cfe0a98ee31796523d1694c7592655bfee7753ffcdac62d8fc9e3a2e20"},"priority":0}',0,'Queued',0,1798148647310,NULL,0,NULL,NULL,NULL);
INSERT INTO jobs VALUES(13,'70a9dd319d4a','43d9b541597b49dc74fe17cb410e0d461c45ec058d740c6d90c91fc439957750','{"arguments":["batch-lot","remote/.texcluster/thumbnails/37/e3be73406abd61779ade4401f22ce5.jpg","remote/walls/door","remote/.texcluster/thumbnails/3b/d590095c95bf1a9f22832d434808df.jpg","28x20","0","--","synth","lib/door","--even-light"],"inputs":{"lib/door/door_color.png":"ff281c798ff1b02727a99f098b1513ce29a12872fa201e6294205b2e7083c901","lib/door/door_height.png":"3c12851ee70cd61dfa704d8c1015c2d97e01118b774d027c7d239729188d6011"},"priority":0}',0,'Queued',0,1798148647324,NULL,0,NULL,NULL,NULL);
CREATE TABLE needs (
    job  TEXT NOT NULL,
    use  TEXT NOT NULL,
    blob TEXT NOT NULL,
    PRIMARY KEY (job, use, blob)) WITHOUT ROWID;
INSERT INTO needs VALUES('1411a031d034','input','37a4e6ba62326137bd8a0f06471159161f09b803e502b7628bc753917b19978e');
INSERT INTO needs VALUES('6531316cdc69','input','3c12851ee70cd61dfa704d8c1015c2d97e01118b774d027c7d239729188d6011');
INSERT INTO needs VALUES('70a9dd319d4a','input','3c12851ee70cd61dfa704d8c1015c2d97e01118b774d027c7d239729188d6011');
INSERT INTO needs VALUES('2e73a0c82cf0','input','409642ba9c93b4fcc6a2efaef4a21db3dac8cb7426d49fe8ec11c3a5000faace');
INSERT INTO needs VALUES('3eb52c7038df','input','90bc38bb50e6e8a7245ef3b6d87faa47316ba178e18b3cded8d26a489bfc360e');
INSERT INTO needs VALUES('2e73a0c82cf0','input','b3a03ed34f92d4e2a1e58654dc76a94dc868fef4e94df33b15121f7e6f5a8010');
INSERT INTO needs VALUES('06ea6503786d','input','c478c6cfe0a98ee31796523d1694c7592655bfee7753ffcdac62d8fc9e3a2e20');
INSERT INTO needs VALUES('3845694dc96c','input','c478c6cfe0a98ee31796523d1694c7592655bfee7753ffcdac62d8fc9e3a2e20');
INSERT INTO needs VALUES('41dcbd249dfc','input','c478c6cfe0a98ee31796523d1694c7592655bfee7753ffcdac62d8fc9e3a2e20');
INSERT INTO needs VALUES('581e68beacab','input','c478c6cfe0a98ee31796523d1694c7592655bfee7753ffcdac62d8fc9e3a2e20');
INSERT INTO needs VALUES('06ea6503786d','input','d33d0d45cb5dfd5a6e32bbf21d8272ce56bacd51bc319280ce53549e9c0644a8');
INSERT INTO needs VALUES('1411a031d034','input','d33d0d45cb5dfd5a6e32bbf21d8272ce56bacd51bc319280ce53549e9c0644a8');
INSERT INTO needs VALUES('3845694dc96c','input','d33d0d45cb5dfd5a6e32bbf21d8272ce56bacd51bc319280ce53549e9c0644a8');
INSERT INTO needs VALUES('41dcbd249dfc','input','d33d0d45cb5dfd5a6e32bbf21d8272ce56bacd51bc319280ce53549e9c0644a8');
INSERT INTO needs VALUES('581e68beacab','input','d33d0d45cb5dfd5a6e32bbf21d8272ce56bacd51bc319280ce53549e9c0644a8');
INSERT INTO needs VALUES('7f37f42bdda4','input','d33d0d45cb5dfd5a6e32bbf21d8272ce56bacd51bc319280ce53549e9c0644a8');
INSERT INTO needs VALUES('b20bb326252f','input','d33d0d45cb5dfd5a6e32bbf21d8272ce56bacd51bc319280ce53549e9c0644a8');
INSERT INTO needs VALUES('c28683a2f664','input','d33d0d45cb5dfd5a6e32bbf21d8272ce56bacd51bc319280ce53549e9c0644a8');
INSERT INTO needs VALUES('e9b750c1e70b','input','d33d0d45cb5dfd5a6e32bbf21d8272ce56bacd51bc319280ce53549e9c0644a8');
INSERT INTO needs VALUES('6531316cdc69','input','ff281c798ff1b02727a99f098b1513ce29a12872fa201e6294205b2e7083c901');
INSERT INTO needs VALUES('70a9dd319d4a','input','ff281c798ff1b02727a99f098b1513ce29a12872fa201e6294205b2e7083c901');
CREATE TABLE tally (state TEXT PRIMARY KEY, jobs INTEGER NOT NULL) WITHOUT ROWID;
INSERT INTO tally VALUES('Cancelled',0);
INSERT INTO tally VALUES('Done',0);
INSERT INTO tally VALUES('Failed',0);
INSERT INTO tally VALUES('Queued',13);
CREATE INDEX queue ON jobs (priority DESC, number) WHERE state = 'Queued';
CREATE INDEX needed ON needs (blob);
CREATE TRIGGER added AFTER INSERT ON jobs BEGIN
    UPDATE tally SET jobs = jobs + 1 WHERE state = new.state;
END;
CREATE TRIGGER moved AFTER UPDATE OF state ON jobs BEGIN
    UPDATE tally SET jobs = jobs - 1 WHERE state = old.state;
    UPDATE tally SET jobs = jobs + 1 WHERE state = new.state;
END;
CREATE TRIGGER removed AFTER DELETE ON jobs BEGIN
    UPDATE tally SET jobs = jobs - 1 WHERE state = old.state;
END;
